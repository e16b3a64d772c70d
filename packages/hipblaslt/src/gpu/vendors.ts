// hipBLASLt and cuBLASLt. Their functions are the same but for the prefix; their enums are not.

import type { Constant, GpuVendor } from '@rocjs/hip-runtime';
import type { Status } from '../errors.js';

/** After `hipblasLt` or `cublasLt`. */
const FUNCTIONS = {
  Create: '&ptr',
  Destroy: 'ptr',
  MatrixLayoutCreate: '&ptr, enum, long, long, long',
  MatrixLayoutSetAttribute: 'ptr, enum, ptr, long',
  MatrixLayoutDestroy: 'ptr',
  MatmulDescCreate: '&ptr, enum, enum',
  MatmulDescSetAttribute: 'ptr, enum, ptr, long',
  MatmulDescDestroy: 'ptr',
  MatmulPreferenceCreate: '&ptr',
  MatmulPreferenceSetAttribute: 'ptr, enum, ptr, long',
  MatmulPreferenceDestroy: 'ptr',
  MatmulAlgoGetHeuristic: 'ptr, ptr, ptr, ptr, ptr, ptr, ptr, int=1, ptr, &int',
  // With no algorithm the library asks its own heuristic, which then sees the real alignments.
  Matmul: 'ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr=0, ptr, long, ptr',
  MatrixTransformDescCreate: '&ptr, enum',
  MatrixTransformDescSetAttribute: 'ptr, enum, ptr, long',
  MatrixTransformDescDestroy: 'ptr',
  MatrixTransform: 'ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr, ptr',
};

export type LtFunction = keyof typeof FUNCTIONS;

/** The end of an enumerator's name, and its value for AMD and for NVIDIA: null if they lack it. */
type Row = readonly [name: string, amd: number | null, nvidia: number | null];

/** Each enum: how its names start for AMD and for NVIDIA, and a row for each of our spellings. */
const ENUMS = {
  type: [
    ['HIP_R_', 'CUDA_R_'],
    {
      f32: ['32F', 0, 0],
      f64: ['64F', 1, 1],
      f16: ['16F', 2, 2],
      i8: ['8I', 3, 3],
      i32: ['32I', 10, 10],
      bf16: ['16BF', 14, 14],
      f8_e4m3: ['8F_E4M3', 28, 28],
      f8_e5m2: ['8F_E5M2', 29, 29],
      f8_e4m3_fnuz: ['8F_E4M3_FNUZ', 1000, null],
      f8_e5m2_fnuz: ['8F_E5M2_FNUZ', 1001, null],
    },
  ],
  'compute type': [
    ['HIPBLAS_COMPUTE_', 'CUBLAS_COMPUTE_'],
    {
      f32: ['32F', 2, 68],
      f32_fast_f16: ['32F_FAST_16F', 4, 74],
      f32_fast_bf16: ['32F_FAST_16BF', 5, 75],
      xf32: ['32F_FAST_TF32', 6, 77],
      f64: ['64F', 7, 70],
      i32: ['32I', 9, 72],
    },
  ],
  transpose: [['HIPBLAS_OP_', 'CUBLAS_OP_'], { N: ['N', 111, 0], T: ['T', 112, 1] }],
  order: [['HIPBLASLT_ORDER_', 'CUBLASLT_ORDER_'], { col: ['COL', 0, 0], row: ['ROW', 1, 1] }],
  'pointer mode': [
    ['HIPBLASLT_POINTER_MODE_', 'CUBLASLT_POINTER_MODE_'],
    {
      device: ['DEVICE', 1, 1],
      alpha_device_vector_beta_host: ['ALPHA_DEVICE_VECTOR_BETA_HOST', 4, 4],
    },
  ],
  'scale mode': [
    ['HIPBLASLT_MATMUL_MATRIX_SCALE_', 'CUBLASLT_MATMUL_MATRIX_SCALE_'],
    { vector: ['OUTER_VEC_32F', 3, 3] },
  ],
  epilogue: [
    ['HIPBLASLT_EPILOGUE_', 'CUBLASLT_EPILOGUE_'],
    {
      default: ['DEFAULT', 1, 1],
      relu: ['RELU', 2, 2],
      bias: ['BIAS', 4, 4],
      relu_bias: ['RELU_BIAS', 6, 6],
      gelu: ['GELU', 32, 32],
      gelu_bias: ['GELU_BIAS', 36, 36],
      gelu_aux: ['GELU_AUX', 160, 160],
      gelu_aux_bias: ['GELU_AUX_BIAS', 164, 164],
      dgelu: ['DGELU', 192, 192],
      dgelu_bgrad: ['DGELU_BGRAD', 208, 208],
      bgrada: ['BGRADA', 256, 256],
      bgradb: ['BGRADB', 512, 512],
      silu: ['SWISH_EXT', 65536, null],
      silu_bias: ['SWISH_BIAS_EXT', 65540, null],
    },
  ],
  MatrixLayout: [
    ['HIPBLASLT_MATRIX_LAYOUT_', 'CUBLASLT_MATRIX_LAYOUT_'],
    {
      order: ['ORDER', 3, 1],
      batchCount: ['BATCH_COUNT', 0, 5],
      stridedBatchOffset: ['STRIDED_BATCH_OFFSET', 1, 6],
    },
  ],
  MatmulDesc: [
    ['HIPBLASLT_MATMUL_DESC_', 'CUBLASLT_MATMUL_DESC_'],
    {
      transA: ['TRANSA', 0, 3],
      transB: ['TRANSB', 1, 4],
      epilogue: ['EPILOGUE', 2, 7],
      bias: ['BIAS_POINTER', 3, 8],
      biasType: ['BIAS_DATA_TYPE', 4, 26],
      aScale: ['A_SCALE_POINTER', 5, 17],
      bScale: ['B_SCALE_POINTER', 6, 18],
      cScale: ['C_SCALE_POINTER', 7, 19],
      dScale: ['D_SCALE_POINTER', 8, 20],
      auxScale: ['EPILOGUE_AUX_SCALE_POINTER', 9, 23],
      aux: ['EPILOGUE_AUX_POINTER', 10, 11],
      auxLd: ['EPILOGUE_AUX_LD', 11, 12],
      auxBatchStride: ['EPILOGUE_AUX_BATCH_STRIDE', 12, 13],
      auxType: ['EPILOGUE_AUX_DATA_TYPE', 22, 22],
      pointerMode: ['POINTER_MODE', 13, 2],
      amaxD: ['AMAX_D_POINTER', 14, 21],
      aScaleMode: ['A_SCALE_MODE', 31, 31],
      bScaleMode: ['B_SCALE_MODE', 32, 32],
      computeInputTypeA: ['COMPUTE_INPUT_TYPE_A_EXT', 100, null],
      computeInputTypeB: ['COMPUTE_INPUT_TYPE_B_EXT', 101, null],
    },
  ],
  MatmulPreference: [
    ['HIPBLASLT_MATMUL_PREF_', 'CUBLASLT_MATMUL_PREF_'],
    { maxWorkspaceBytes: ['MAX_WORKSPACE_BYTES', 1, 1] },
  ],
  MatrixTransformDesc: [
    ['HIPBLASLT_MATRIX_TRANSFORM_DESC_', 'CUBLASLT_MATRIX_TRANSFORM_DESC_'],
    { pointerMode: ['POINTER_MODE', 1, 1], transA: ['TRANSA', 2, 2], transB: ['TRANSB', 3, 3] },
  ],
  status: [
    ['HIPBLAS_STATUS_', 'CUBLAS_STATUS_'],
    {
      not_initialized: ['NOT_INITIALIZED', 1, 1],
      alloc_failed: ['ALLOC_FAILED', 2, 3],
      invalid_value: ['INVALID_VALUE', 3, 7],
      execution_failed: ['EXECUTION_FAILED', 5, 13],
      not_supported: ['NOT_SUPPORTED', 7, 15],
    } satisfies Record<Status, Row>,
  ],
} as const satisfies Record<string, readonly [readonly string[], Record<string, Row>]>;

export type LtEnum = keyof typeof ENUMS;

/** One vendor's side of the tables. */
export interface LtVendor {
  readonly name: string;
  readonly library: 'hipblaslt' | 'cublasLt';
  readonly prototypes: Record<LtFunction, string>;
  readonly enums: Record<LtEnum, Record<string, Constant>>;
}

export function ltVendor(vendor: GpuVendor): LtVendor {
  const column = vendor === 'amd' ? 0 : 1;
  const prefix = vendor === 'amd' ? 'hipblasLt' : 'cublasLt';
  const prototypes = Object.entries(FUNCTIONS).map(([name, list]) => [
    name,
    `${prefix}${name}(${list})`,
  ]);
  const enums = Object.entries(ENUMS).map(([kind, [starts, rows]]) => {
    const constants = Object.entries<Row>(rows).flatMap(([spelling, [name, ...values]]) =>
      values[column] === null ? [] : [[spelling, [starts[column] + name, values[column]]]],
    );
    return [kind, Object.fromEntries(constants)];
  });
  return {
    name: vendor === 'amd' ? 'hipBLASLt' : 'cuBLASLt',
    library: vendor === 'amd' ? 'hipblaslt' : 'cublasLt',
    prototypes: Object.fromEntries(prototypes),
    enums: Object.fromEntries(enums),
  };
}
