// rocBLAS and rocSOLVER. The table is stated in their terms, so every routine is its own binding.

import { cName } from '../client-names.js';
import { functionName } from '../forms.js';
import { type BlasVendor, bothWidths, type CParameter, cEnum, cParameters } from './vendor.js';

/** These have no `_64` entry points; nor do the solvers, with 32-bit pivots. */
const NARROW = ['trtri', 'trsm_ex', 'geam_ex', 'gemm_ex3'];

/** trsmEx solves without the caller's inverted blocks on every platform. */
const withoutInverses = (parameter: CParameter): CParameter =>
  /^invA(Size)?$/.test(parameter.name) ? { ...parameter, role: 'null' } : parameter;

/** The bindings of `HIP_PLATFORM=amd`. */
export function rocblasVendor(): BlasVendor {
  const vendor: BlasVendor = {
    name: 'rocBLAS',
    library: 'rocblas',
    handle: {
      create: 'rocblas_create_handle(&ptr)',
      destroy: 'rocblas_destroy_handle(ptr)',
      setStream: 'rocblas_set_stream(ptr, ptr)',
    },
    modes: {
      pointerMode: {
        setter: 'rocblas_set_pointer_mode',
        ...cEnum('rocblas_pointer_mode', 'rocblas_pointer_mode_', {
          host: ['host', 0],
          device: ['device', 1],
        }),
      },
      atomicsMode: {
        setter: 'rocblas_set_atomics_mode',
        ...cEnum('rocblas_atomics_mode', 'rocblas_atomics_', {
          not_allowed: ['not_allowed', 0],
          allowed: ['allowed', 1],
        }),
      },
      mathMode: {
        setter: 'rocblas_set_math_mode',
        ...cEnum('rocblas_math_mode', 'rocblas_', {
          default: ['default_math', 0],
          xf32_xdl_math_op: ['xf32_xdl_math_op', 1],
        }),
      },
    },
    flags: {
      transpose: cEnum('rocblas_operation', 'rocblas_operation_', {
        N: ['none', 111],
        T: ['transpose', 112],
        C: ['conjugate_transpose', 113],
      }),
      fill: cEnum('rocblas_fill', 'rocblas_fill_', { U: ['upper', 121], L: ['lower', 122] }),
      diagonal: cEnum('rocblas_diagonal', 'rocblas_diagonal_', {
        N: ['non_unit', 131],
        U: ['unit', 132],
      }),
      side: cEnum('rocblas_side', 'rocblas_side_', { L: ['left', 141], R: ['right', 142] }),
      gemmAlgorithm: cEnum('rocblas_gemm_algo', 'rocblas_gemm_algo_', {
        standard: ['standard', 0],
        solution_index: ['solution_index', 1],
      }),
      geamOperation: cEnum('rocblas_geam_ex_operation', 'rocblas_geam_ex_operation_', {
        min_plus: ['min_plus', 0],
        plus_min: ['plus_min', 1],
      }),
      compositeType: cEnum('rocblas_computetype', 'rocblas_compute_type_', {
        f32: ['f32', 300],
        f8_f8_f32: ['f8_f8_f32', 301],
        f8_bf8_f32: ['f8_bf8_f32', 302],
        bf8_f8_f32: ['bf8_f8_f32', 303],
        bf8_bf8_f32: ['bf8_bf8_f32', 304],
      }),
    },
    types: cEnum('rocblas_datatype', 'rocblas_datatype_', {
      f16: ['f16_r', 150],
      f32: ['f32_r', 151],
      f64: ['f64_r', 152],
      cf32: ['f32_c', 154],
      cf64: ['f64_c', 155],
      i8: ['i8_r', 160],
      i32: ['i32_r', 162],
      bf16: ['bf16_r', 168],
      f8_e4m3_fnuz: ['f8_r', 170],
      f8_e5m2_fnuz: ['bf8_r', 171],
    }),
    statuses: [
      ['rocblas_status_invalid_handle', 1, 'invalid_handle'],
      ['rocblas_status_not_implemented', 2, 'not_implemented'],
      ['rocblas_status_invalid_pointer', 3, 'invalid_pointer'],
      ['rocblas_status_invalid_size', 4, 'invalid_size'],
      ['rocblas_status_memory_error', 5, 'memory_error'],
      ['rocblas_status_internal_error', 6, 'internal_error'],
      ['rocblas_status_invalid_value', 11, 'invalid_value'],
      ['rocblas_status_check_numerics_fail', 13, 'check_numerics_fail'],
      ['rocblas_status_excluded_from_build', 14, 'not_implemented'],
      ['rocblas_status_arch_mismatch', 15, 'not_implemented'],
    ],
    callFor(routine, precision, form) {
      const isSolver = routine.family === 'solver';
      const symbol = cName({ name: functionName(precision, form), routine });
      const isNarrow = isSolver || NARROW.includes(routine.name);
      const list = cParameters(vendor, routine, precision, form);
      return {
        library: isSolver ? 'rocsolver' : 'rocblas',
        form,
        symbols: isNarrow ? { narrow: symbol } : bothWidths(symbol, precision),
        parameters: routine.name === 'trsm_ex' ? list.map(withoutInverses) : list,
      };
    },
  };
  return vendor;
}
