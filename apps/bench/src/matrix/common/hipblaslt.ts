import { type Common, family, numbered, oneThread, precisions } from './vocabulary.js';

/** The precisions with 8-bit inputs, in the encoding whose two types have these letters. */
function float8Table(infix: string, f8: string, bf8: string): Record<string, string> {
  const inputs = { f8: f8 + f8, bf8: bf8 + bf8, f8bf8: f8 + bf8, bf8f8: bf8 + f8 };
  const outputs = { fp32: 's', fp16: 'h', bf16: 'b', f8, bf8 };
  type Input = keyof typeof inputs;
  type Output = keyof typeof outputs;
  const word = (input: Input, output: Output) => `${inputs[input]}${outputs[output].repeat(2)}:f32`;
  const list = (order: string, output: Output) =>
    order.replace(/\w+/g, (input) => word(input as Input, output));
  const plain = 'f8 bf8 f8bf8 bf8f8';
  const swapped = 'f8 bf8 bf8f8 f8bf8';
  const group = `real_precisions_1b${infix}`;
  const table: Record<string, string> = {
    [group]: [
      list(swapped, 'fp32'),
      list(swapped, 'fp16'),
      list(plain, 'bf16'),
      ...plain.split(' ').flatMap((input) => [list(input, 'f8'), list(input, 'bf8')]),
    ].join(' '),
    [`${group}_dst_f32`]: list('f8 bf8f8 f8bf8 bf8', 'fp32'),
    [`${group}_dst_f16`]: list(swapped, 'fp16'),
    [`${group}_dst_bf16`]: list(plain, 'bf16'),
    [`${group}_dst_f8`]: list(plain, 'f8'),
    [`${group}_dst_bf8`]: list(plain, 'bf8'),
    [`${group}_dst_1b`]: `${list(plain, 'f8')} ${list(plain, 'bf8')}`,
  };
  for (const input of Object.keys(inputs) as Input[]) {
    for (const output of Object.keys(outputs) as Output[]) {
      table[`${input}${infix}_precision_dst_${output}`] = word(input, output);
    }
  }
  return table;
}

const precisionTable = {
  ...float8Table('', 'e', 'E'),
  ...float8Table('_ocp', 'o', 'O'),
  ...family('real_precisions', {
    hpa_half_precision: 'hhhh:f32',
    hpa_bf16_precision: 'bbbb:f32',
    single_precision: 'ssss:f32',
  }),
  real_precisions_2b: 'hhhh:f32 bbbb:f32',
  ...family('real_precisions_gemm_only', { double_precision: 'dddd:f64' }),
  ...family('real_precisions_intermeddiate', { xf32_precision: 'ssss:xf32' }),
  ...family('real_precisions_intermeddiate_bf16', {
    hpa_half_fp16dst_bf16computeIn_precision: 'hhhh:f32_fast_bf16',
  }),
  ...family('real_precisions_intermeddiate_f8', {
    hpa_half_fp16dst_f8computeIn_precision: 'hhhh:f32/f8/f8',
    hpa_half_fp16dst_f8bf8computeIn_precision: 'hhhh:f32/f8/bf8',
    hpa_half_fp16dst_bf8f8computeIn_precision: 'hhhh:f32/bf8/f8',
  }),
  ...family('integer_precisions_i8', {
    i8_precision_dst_i32: 'iiII:i32',
    i8_precision_dst_i8: 'iiii:i32',
  }),
  ...family('hpa_half_precisions_fp_16_32_dst', {
    hpa_half_fp16dst_precision: 'hhhh:f32',
    hpa_half_fp32dst_precision: 'hhss:f32',
  }),
  ...family('hpa_half_precisions_bf_16_32_dst', {
    hpa_half_bf16_bf16dst_precision: 'bbbb:f32',
    hpa_half_bf16_fp32dst_precision: 'bbss:f32',
  }),
  ...family('real_mix_precisions', {
    fp8fp16_precision_dst_fp16: 'ehhh:f32_fast_f16',
    fp16fp8_precision_dst_fp16: 'hehh:f32_fast_f16',
    fp8fp16_precision_dst_fp32: 'ehss:f32_fast_f16',
    fp16fp8_precision_dst_fp32: 'hess:f32_fast_f16',
  }),
  ...family('real_mix_precisions_fp8', {
    fp8fp16_precision_dst_fp8: 'ehee:f32_fast_f16',
    fp16fp8_precision_dst_fp8: 'heee:f32_fast_f16',
  }),
};

/** The fields of `COMPUTE`, or of `COMPUTE/A/B` when the inputs are rounded to other types. */
function computeFields(suffix: string): string {
  const [compute = '', a, b] = suffix.split('/');
  const inputs = a ? `, compute_input_typeA: ${a}_r, compute_input_typeB: ${b}_r` : '';
  return `compute_type: c_${compute}_r, scale_type: ${/[fi]\d+/.exec(compute)}_r${inputs}`;
}

const invalid = 'hipblaslt_datatype_invalid';

/** Our hipblaslt_common.yaml. */
export const hipblaslt: Common = {
  enums: {
    datatype: {
      default: 0,
      ...numbered('f32_r f64_r f16_r i8_r'),
      i32_r: 10,
      bf16_r: 14,
      ...numbered('f8_ocp_r bf8_ocp_r', 28),
      ...numbered('f8_r bf8_r', 1000),
      [invalid]: 255,
    },
    compute: {
      ...numbered('c_f16_r c_f16_pedantic_r c_f32_r c_f32_pedantic_r c_f32_fast_f16_r'),
      ...numbered('c_f32_fast_bf16_r c_xf32_r c_f64_r c_f64_pedantic_r', 5),
      ...numbered('c_i32_r c_i32_pedantic_r', 9),
    },
    initialization: numbered('rand_int trig_float hpl special zero', 111, 111),
    activation: numbered('none relu gelu gelu_erf silu', 1),
    source: numbered('a b d', 1),
    order: numbered('col row'),
  },
  aliases: { half: 'f16_r' },
  fields: {
    datatype: `a_type b_type c_type d_type bias_type=default scale_type=${invalid}
      compute_input_typeA=${invalid} compute_input_typeB=${invalid}`,
    compute: 'compute_type',
    initialization: 'initialization=rand_int',
    activation: 'activation_type=none',
    source: 'bias_source=d',
    order: 'order_a=col order_b=col order_c=col order_d=col',
    'c_char*64': "name=hipblaslt-bench known_bug_platforms='' gpu_arch=''",
    c_int64: 'M=128 N=128 K=128 lde stride_e batch_count=1 user_allocated_workspace=0',
    c_int32: `solution_index=-1 requested_solution_num=1 grouped_gemm=0 threads=0 streams=0
      devices=0 allclose_check=0 scaleA=0 scaleB=0 algo_method=0 api_method=0 rotating=0
      gsu_vector=0 wgm_vector=0`,
    c_float: 'activation_arg1=0 activation_arg2=0',
    c_bool: `norm_check_assert=1 bias_vector=0 scaleC=0 scaleD=0 scaleE=0 scaleAlpha_vector=0
      amaxScaleA=0 amaxScaleB=0 amaxD=0 c_equal_d=0 HMM=0 use_e=0 gradient=0 use_ext=0
      use_ext_setproblem=0 use_user_args=0 use_gpu_timer=0 print_solution_found=0
      print_kernel_info=0 flush=0`,
  },
  anchors: { ...oneThread, ...precisions(precisionTable, computeFields) },
};
