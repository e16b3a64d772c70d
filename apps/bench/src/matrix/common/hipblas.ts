import * as blas from './blas.js';
import { type Common, family, integers, numbered, precisions } from './vocabulary.js';

const precisionTable = {
  ...blas.precisionTable,
  half_precision_complex: 'H',
  hpa_half_precision_complex: 'HHHHc',
  int8_precision_complex: 'jjJJJ',
  ...family('single_double_precisions_complex_real_gemm_ex', {
    single_precision_ex: 's:c32f',
    double_precision_ex: 'd:c64f',
    single_precision_complex_ex: 'c:c32f',
    double_precision_complex_ex: 'z:c64f',
  }),
  ...family('complex_real_in_complex_out', {
    single_precision_complex_real_in_complex_out: 'csscc',
    double_precision_complex_real_in_complex_out: 'zddzz',
  }),
  single_double_complex_real_in_complex_out: 'csscc zddzz',
  real_precisions: 'h hhhhs s d iiIII b bbbbs sbbbs shhhs bbsss hhsss s:c32f d:c64f',
  complex_precisions: 'H HHHHc c z jjJJJ BBBBc c:c32f z:c64f',
  hpa_half_half_precisions: 'hhhhs h',
  hpa_half_single_precisions: 'hhhhs h s',
  hpa_half_single_double_precisions: 'hhhhs h s d',
  half_precision_complex_real: 'h H',
  hpa_half_precision_complex_real: 'hhhhs HHHHc',
  int8_precision_complex_real: 'iiIII jjJJJ',
  hpa_bf16_precision_complex_real: 'bbbbs BBBBc',
  single_double_precisions_complex_real_half_real: 'h s d c z',
  half_single_precisions_complex_real: 'h s H c',
  int8_half_single_precisions_complex_real: 'iiIII h s jjJJJ H c',
  hpa_half_single_precisions_complex_real: 'hhhhs h s HHHHc H c',
  hpa_half_single_double_precisions_complex_real: 'hhhhs h s d HHHHc H c z',
  half_single_double_precisions_complex_real: 'h s d H c z',
  half_bfloat_single_double_complex_real_precisions: 'h bbbbs s d c z',
  half_single_double_complex_real_precisions: 's d c z hhhhs h',
  scal_ex_precision_all: 's d c z shhhs sbbbs',
  scal_ex_precision_amd: 'bbbbs hhhhs h scccc dzzzz',
  axpy_ex_precision_all: 'sbbbs shhhs s d c z',
  axpy_ex_precision_amd: 'bbbbs hhhhs h',
  dot_ex_precision_all: 'bbbbs s d c z',
};

/** Our hipblas_common.yaml. */
export const hipblas: Common = {
  enums: {
    ...blas.enums,
    datatype: blas.datatypes,
    initialization: numbered('rand_int trig_float hpl', 111, 111),
    compute: {
      ...numbered('c16f c16f_pedantic c32f c32f_pedantic c32f_fast_16f c32f_fast_16bf'),
      ...numbered('c32f_fast_tf32 c64f c64f_pedantic c32i c32i_pedantic', 6),
    },
    os: numbered('LINUX WINDOWS ALL_OS', 1),
    backend: numbered('AMD NVIDIA ALL_BACKEND', 1),
  },
  aliases: blas.aliases,
  fields: {
    ...blas.fields,
    compute: 'compute_type_gemm=c32f',
    os: 'os_flags=ALL_OS',
    backend: 'backend_flags=ALL_BACKEND',
    'c_char*64': 'name=hipblas-bench',
    c_int64: `M=-1 N=-1 K=-1 KL=-1 KU=-1 batch_count=-1 rows=128 cols=128
      incx=1 incy=1 incd=0 incb=0`,
    c_int32: 'start=1024 end=10240 step=1000 call_count=1 flags=0',
    c_double: `${blas.fields.c_double} stride_scale=1`,
    c_bool: 'inplace=false with_flags=false bad_arg_all=true',
  },
  anchors: {
    ...precisions(precisionTable, (type) => `compute_type_gemm: ${type}`),
    ...integers({
      c_pos_int64_t_value: 2 ** 31 + 1,
      c_neg_int64_t_value: -(2 ** 31) - 1,
      c_grid_yz_require_passes: 666_666,
    }),
  },
};
