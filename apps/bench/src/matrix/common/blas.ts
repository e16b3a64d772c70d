// What hipBLAS's and rocBLAS's common files agree on.
import { family, numbered } from './vocabulary.js';

export const datatypes = {
  ...numbered('f16_r f32_r f64_r f16_c f32_c f64_c', 150),
  ...numbered('i8_r u8_r i32_r u32_r i8_c u8_c i32_c u32_c bf16_r bf16_c', 160),
};

export const aliases = {
  half: 'f16_r',
  single: 'f32_r',
  double: 'f64_r',
  'half complex': 'f16_c',
  'single complex': 'f32_c',
  'double complex': 'f64_c',
};

export const enums = {
  atomics: numbered('atomics_not_allowed atomics_allowed'),
  api: numbered('C C_64 FORTRAN FORTRAN_64'),
};

export const fields = {
  atomics: 'atomics_mode=atomics_allowed',
  api: 'api=C',
  initialization: 'initialization=rand_int',
  datatype: 'a_type b_type c_type d_type compute_type',
  c_char: "side='*' uplo='*' diag='*'",
  'c_char*4': "gpu_arch=''",
  c_double: 'alphai=0 betai=0',
  c_longlong: 'stride_x stride_y solution_index=0',
};

export const precisionTable = {
  half_precision: 'h',
  bf16_precision: 'b',
  single_precision: 's',
  double_precision: 'd',
  single_precision_complex: 'c',
  double_precision_complex: 'z',
  int8_precision: 'iiIII',
  hpa_half_precision: 'hhhhs',
  hpa_bf16_precision: 'bbbbs',
  hpa_bf16_precision_complex: 'BBBBc',
  hpa_half_in_single_out_precision: 'hhsss',
  hpa_bf16_in_single_out_precision: 'bbsss',
  hpa_half_float_alpha: 'shhhs',
  alpha_f32_hpa_bf16_precision: 'sbbbs',
  half_precision_nrm2: 'hhsss',
  bfloat_precision_nrm2: 'bbsss',
  single_double_precisions: 's d',
  single_double_precisions_complex: 'c z',
  single_double_precisions_complex_real: 's d c z',
  single_precision_complex_real: 's c',
  double_precision_complex_real: 'd z',
  half_single_precisions: 'h s',
  half_single_double_precisions: 'h s d',
  int8_half_single_precisions: 'iiIII h s',
  nonint8_real_precisions: 'hhhhs hhsss h s d b bbbbs bbsss shhhs',
  rot_precisions: 's d csccc csccs zdzzz zdzzd',
  rot_ex_precisions: 's d c z hhhhs bbbbs ccscc zzdzz',
  rotg_precisions: 's d csccc zdzzz',
  nrm2_ex_precisions: 'hhsss bbsss s d csccs zdzzd',
  nrm2_ex_precisions_double: 'd zdzzd',
  ...family('scal_ex_complex_real_alpha_complex_out', {
    scal_ex_single_precision_complex_real_alpha_complex_out: 'scccc',
    scal_ex_double_precision_complex_real_alpha_complex_out: 'dzzzz',
  }),
  ...family('complex_real_mixed', {
    single_precision_complex_real_in_complex_compute: 'csccc',
    double_precision_complex_real_in_complex_compute: 'zdzzz',
    single_precision_complex_real_in_real_compute: 'csccs',
    double_precision_complex_real_in_real_compute: 'zdzzd',
    single_precision_complex_real_c: 'ccscc',
    double_precision_complex_real_c: 'zzdzz',
  }),
};
