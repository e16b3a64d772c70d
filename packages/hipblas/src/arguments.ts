// The types of the routines' arguments, which are the same on every backend.
export type {
  AtomicsMode,
  Complex,
  Diagonal,
  Fill,
  GeamOperation,
  MathMode,
  Operand,
  OperandList,
  PointerMode,
  Scalar,
  Side,
  Transpose,
  Value,
} from '@rocjs/rocblas';
export type { ComputeType } from './compute-types.js';

/** `hipblasGemmAlgo_t`, which has one value. */
export type GemmAlgorithm = 'default';
