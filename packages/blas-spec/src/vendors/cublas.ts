// cuBLAS, as the difference from the table. hipblas's calls come here as rocblas has checked them.

import { functionName } from '../forms.js';
import type { Form, Precision, Routine } from '../routine.js';
import {
  type BlasVendor,
  bothWidths,
  type CCall,
  type CEnum,
  type CParameter,
  cEnum,
  cParameters,
  ofEnum,
} from './vendor.js';

/** Routines, and functions of other routines, that cuBLAS does not have. */
const LACKING = [
  ...['gemmt', 'trtri', 'trsm_ex', 'geam_ex', 'gemm_ex3'],
  ...['haxpy', 'hdot', 'bfdot', 'cspr', 'zspr'],
];

/** The batched forms that it has. A missing one goes through the other, or else is a loop. */
const BATCHED: Record<string, readonly Form[]> = {
  gemv: ['batched', 'strided'],
  gemm: ['batched', 'strided'],
  gemm_ex: ['batched', 'strided'],
  trsm: ['batched'],
};

/** Its first API had the classic BLAS, whose functions therefore now end in `_v2`. */
const NOT_CLASSIC = /Ex$|Batched|^hgemm|rkx|geam|dgmm/;

/**
 * Its solvers take only lists: the name of each, and its parameters among the table's. `null` stands
 * for no pivots, and `report` for a host integer that would name a bad argument.
 */
const SOLVERS: Record<string, [name: string, parameters: string]> = {
  getrf: ['getrf', 'n A ipiv info'],
  getrf_npvt: ['getrf', 'n A null info'],
  getrs: ['getrs', 'trans n nrhs A ipiv B report'],
  getri_outofplace: ['getri', 'n A ipiv C info'],
  getri_npvt_outofplace: ['getri', 'n A null C info'],
  geqrf: ['geqrf', 'm n A ipiv report'],
  geqrf_ptr: ['geqrf', 'm n A ipiv report'],
  gels: ['gels', 'trans m n nrhs A B report info'],
};

const symbolOf = (name: string) =>
  `cublas${name.replace(/^[ht]s[hst](?=gemv)|^./, (start) => start.toUpperCase())}`;

function solverCall(vendor: BlasVendor, routine: Routine, precision: Precision): CCall | undefined {
  const [stem, names] = SOLVERS[routine.name] ?? [];
  if (!names) return undefined;
  const all = cParameters(vendor, routine, precision, 'batched');
  const parameters = `${names} batchCount`.split(' ').flatMap((name): CParameter[] => {
    if (name === 'null') return [{ role: 'null', name, type: 'i32*' }];
    if (name === 'report') return [{ role: 'argumentInfo', name, type: 'i32*' }];
    if (name === 'ipiv' && stem === 'geqrf') {
      return [{ role: 'list', name, type: `${precision.types.T}**` }];
    }
    return all.filter((each) => each.name === name && each.role !== 'stride');
  });
  const narrow = symbolOf(`${precision.name.charAt(0)}${stem}Batched`);
  return { library: 'cublas', form: 'batched', symbols: { narrow }, parameters };
}

/** hipBLAS's gemmEx is in place, so C is D. It has no solutions, and its own compute types. */
function inPlace(list: CParameter[], computeTypes: CEnum): CParameter[] {
  return list
    .filter(({ name }) => !['C', 'cType', 'solutionIndex', 'flags'].includes(name))
    .map((each) => (each.name === 'computeType' ? ofEnum('type', each.name, computeTypes) : each));
}

/** The bindings of `HIP_PLATFORM=nvidia`. */
export function cublasVendor(): BlasVendor {
  const computeTypes = cEnum('cublasComputeType_t', 'CUBLAS_COMPUTE_', {
    f16: ['16F', 64],
    f32: ['32F', 68],
    cf32: ['32F', 68],
    f64: ['64F', 70],
    cf64: ['64F', 70],
    i32: ['32I', 72],
    '16f_pedantic': ['16F_PEDANTIC', 65],
    '32f_pedantic': ['32F_PEDANTIC', 69],
    '64f_pedantic': ['64F_PEDANTIC', 71],
    '32i_pedantic': ['32I_PEDANTIC', 73],
    '32f_fast_16f': ['32F_FAST_16F', 74],
    '32f_fast_16bf': ['32F_FAST_16BF', 75],
    '32f_fast_tf32': ['32F_FAST_TF32', 77],
  });
  const vendor: BlasVendor = {
    name: 'cuBLAS',
    library: 'cublas',
    handle: {
      create: 'cublasCreate_v2(&ptr)',
      destroy: 'cublasDestroy_v2(ptr)',
      setStream: 'cublasSetStream_v2(ptr, ptr)',
    },
    modes: {
      pointerMode: {
        setter: 'cublasSetPointerMode_v2',
        ...cEnum('cublasPointerMode_t', 'CUBLAS_POINTER_MODE_', {
          host: ['HOST', 0],
          device: ['DEVICE', 1],
        }),
      },
      atomicsMode: {
        setter: 'cublasSetAtomicsMode',
        ...cEnum('cublasAtomicsMode_t', 'CUBLAS_ATOMICS_', {
          not_allowed: ['NOT_ALLOWED', 0],
          allowed: ['ALLOWED', 1],
        }),
      },
      mathMode: {
        setter: 'cublasSetMathMode',
        ...cEnum('cublasMath_t', 'CUBLAS_', {
          default: ['DEFAULT_MATH', 0],
          xf32_xdl_math_op: ['TF32_TENSOR_OP_MATH', 3],
        }),
      },
    },
    flags: {
      transpose: cEnum('cublasOperation_t', 'CUBLAS_OP_', {
        N: ['N', 0],
        T: ['T', 1],
        C: ['C', 2],
      }),
      fill: cEnum('cublasFillMode_t', 'CUBLAS_FILL_MODE_', { L: ['LOWER', 0], U: ['UPPER', 1] }),
      diagonal: cEnum('cublasDiagType_t', 'CUBLAS_DIAG_', { N: ['NON_UNIT', 0], U: ['UNIT', 1] }),
      side: cEnum('cublasSideMode_t', 'CUBLAS_SIDE_', { L: ['LEFT', 0], R: ['RIGHT', 1] }),
      gemmAlgorithm: cEnum('cublasGemmAlgo_t', 'CUBLAS_GEMM_', { standard: ['DEFAULT', -1] }),
    },
    types: cEnum('cudaDataType', 'CUDA_', {
      f32: ['R_32F', 0],
      f64: ['R_64F', 1],
      f16: ['R_16F', 2],
      i8: ['R_8I', 3],
      cf32: ['C_32F', 4],
      cf64: ['C_64F', 5],
      i32: ['R_32I', 10],
      bf16: ['R_16BF', 14],
    }),
    statuses: [
      ['CUBLAS_STATUS_NOT_INITIALIZED', 1, 'invalid_handle'],
      ['CUBLAS_STATUS_ALLOC_FAILED', 3, 'memory_error'],
      ['CUBLAS_STATUS_INVALID_VALUE', 7, 'invalid_value'],
      ['CUBLAS_STATUS_ARCH_MISMATCH', 8, 'not_implemented'],
      ['CUBLAS_STATUS_MAPPING_ERROR', 11, 'internal_error'],
      ['CUBLAS_STATUS_EXECUTION_FAILED', 13, 'internal_error'],
      ['CUBLAS_STATUS_INTERNAL_ERROR', 14, 'internal_error'],
      ['CUBLAS_STATUS_NOT_SUPPORTED', 15, 'not_implemented'],
    ],
    callFor(routine, precision, asked) {
      if (routine.family === 'solver') return solverCall(vendor, routine, precision);
      if (LACKING.includes(routine.name) || LACKING.includes(precision.name)) return undefined;
      const batched = asked === 'plain' ? [] : (BATCHED[routine.name] ?? []);
      const form = batched.includes(asked) ? asked : (batched[0] ?? 'plain');
      const name = functionName(precision, form);
      const symbol = symbolOf(name) + (NOT_CLASSIC.test(name) ? '' : '_v2');
      const list = cParameters(vendor, routine, precision, form);
      return {
        library: 'cublas',
        form,
        symbols: /^rotm?g$/.test(routine.name) ? { narrow: symbol } : bothWidths(symbol, precision),
        parameters: routine.name === 'gemm_ex' ? inPlace(list, computeTypes) : list,
      };
    },
  };
  return vendor;
}
