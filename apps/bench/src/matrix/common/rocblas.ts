import { gemmFlags } from '../../case/dialects.js';
import { scanPlaceholder } from '../expand.js';
import * as blas from './blas.js';
import { type Common, family, integers, numbered, oneThread, precisions } from './vocabulary.js';

const wordOfLetter: Record<string, string> = { e: 'float8', E: 'bfloat8', h: 'half', s: 'single' };

/** Precisions of gemm_ex3, each named after its types of A, B and the output. */
function float8Family(name: string, words: string): Record<string, string> {
  const members = words.split(' ').map((word) => {
    const [letters = '', compute = 'f32'] = word.split(':');
    const anchor = [...letters].map((letter) => wordOfLetter[letter]).join('_');
    return [anchor, `${letters}${letters[2]}:${compute}`];
  });
  return family(name, Object.fromEntries(members));
}

const composites = 'f8_f8_f32 f8_bf8_f32 bf8_f8_f32 bf8_bf8_f32';

const precisionTable = {
  ...blas.precisionTable,
  single_in_double_out_precision: 'ssddd',
  ...family('scal_complex_real_alpha_complex_out', {
    scal_single_precision_complex_real_alpha_complex_out: 'csccc',
    scal_double_precision_complex_real_alpha_complex_out: 'zdzzz',
  }),
  scal_single_double_complex_real_alpha_complex_out: 'csccc zdzzz',
  scal_ex_single_double_complex_real_alpha_complex_out: 'scccc dzzzz',
  real_precisions: 'h hhhhs hhsss s d iiIII b bbbbs sbbbs bbsss shhhs ssddd',
  complex_precisions: 'c z BBBBc',
  hpa_half_single_precisions: 'hhhhs hhsss h s',
  hpa_half_single_double_precisions: 'hhhhs hhsss h s d',
  hpa_bf16_precision_complex_real: 'bbbbs bbsss BBBBc',
  half_single_precisions_complex_real: 'h s c',
  int8_half_single_precisions_complex_real: 'iiIII h s c',
  hpa_half_single_precisions_complex_real: 'hhhhs hhsss h s c',
  hpa_half_single_double_precisions_complex_real: 'hhhhs hhsss h s d c z',
  half_single_double_precisions_complex_real: 'h s d c z',
  half_bfloat_single_double_complex_real_precisions: 'h bbbbs bbsss s d c z',
  half_single_double_complex_real_precisions: 'shhhs s d c z hhhhs hhsss h',
  bfloat_single_double_complex_real_precisions: 'bbbbs bbsss s d c z',
  bfloat_half_single_double_complex_real_precisions: 'bbbbs sbbbs shhhs s d c z hhhhs hhsss h',
  gemv_bfloat_half_single_double_complex_real_precisions: 's d c z bbbbs bbsss hhhhs hhsss',
  scal_ex_bfloat_half_single_double_complex_real_precisions: 's d c z hhhhs h shhhs bbbbs sbbbs',
  dot_ex_precisions: 'h bbbbs bbsss s d c z ssddd',
  ...float8Family('F8SS_family', 'ees EEs eEs Ees'),
  ...float8Family('F8F8S_family', 'eee EEE eEE EeE'),
  ...float8Family('F8HS_family', 'eeh EEh eEh Eeh'),
  ...family(
    'stage1_family',
    Object.fromEntries(composites.split(' ').map((type) => [`half_${type}`, `hhhh:${type}`])),
  ),
  ...float8Family(
    'stage2_family',
    'ese:f8_f8_f32 see:f8_f8_f32 EsE:bf8_bf8_f32 sEE:f8_bf8_f32 Ess:bf8_f8_f32 sEs:f8_bf8_f32',
  ),
};

/** Our rocblas_common.yaml. */
export const rocblas: Common = {
  enums: {
    ...blas.enums,
    api: { ...blas.enums.api, INTERNAL: 4, INTERNAL_64: 5 },
    datatype: { ...blas.datatypes, f8_r: 170, bf8_r: 171 },
    composite: numbered(`f32 ${composites}`, 300),
    initialization: numbered(
      'rand_int trig_float hpl denorm denorm2 rand_int_zero_one zero',
      111,
      111,
    ),
    gemm_flags: gemmFlags,
    semiring: numbered('rocblas_geam_ex_operation_min_plus rocblas_geam_ex_operation_plus_min'),
    os: numbered('LINUX WINDOWS ALL', 1),
  },
  aliases: blas.aliases,
  fields: {
    ...blas.fields,
    datatype: `${blas.fields.datatype}=-1`,
    composite: 'composite_compute_type=-1',
    gemm_flags: 'flags=none',
    semiring: 'geam_op=0',
    os: 'os_flags=ALL',
    'c_char*64': "name=rocblas-bench known_bug_platforms=''",
    c_int64: `M=128 N=128 K=128 KL=128 KU=128 incx=0 incy=0 batch_count=1 scan=${scanPlaceholder}
      user_allocated_workspace=0 flush_batch_count=1 flush_memory_size=0`,
    c_int32: 'math_mode=0 threads=0 streams=0 devices=0 res_check=0 use_hipblaslt=-1',
    c_bool: `pointer_mode_host=true pointer_mode_device=true cleanup=true c_noalias_d=false
      outofplace=false stochastic_rounding=false HMM=false graph_test=false
      repeatability_check=false`,
  },
  anchors: {
    ...oneThread,
    ...precisions(precisionTable, (type) => `composite_compute_type: ${type}`),
    ...integers({
      c_scan_value: scanPlaceholder,
      c_pos_overflow_int32: 2 ** 32,
      c_neg_overflow_int32: -(2 ** 32),
      c_pos_x2_overflow_int32: 2 ** 30 + 1,
      c_neg_x2_overflow_int32: -(2 ** 30) - 1,
      c_pos_x32_overflow_int32: 2 ** 26 + 1,
      c_grid_yz_require_passes: 2 ** 16 + 3,
      c_grid_x_require_passes: 2 ** 28 + 3,
    }),
  },
};
