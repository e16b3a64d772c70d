import {
  type BlasFunction,
  functionsOf,
  hipblasRoutines,
  routines,
  solverRoutines,
} from '@rocjs/blas-spec';

/** The functions that each library derives from the routine table. */
export const tableFunctions: Readonly<Record<string, BlasFunction[]>> = {
  '@rocjs/rocblas': routines.flatMap(functionsOf),
  '@rocjs/rocsolver': solverRoutines.flatMap(functionsOf),
  '@rocjs/hipblas': hipblasRoutines.flatMap(functionsOf),
};
