export { type AttentionInputs, type AttentionOptions, attention } from './attention.js';
export {
  type MatmulDesc,
  type MatmulDescAttributes,
  matmulDescCreate,
  matmulDescDestroy,
  matmulDescGetAttribute,
  matmulDescSetAttribute,
} from './descriptors/matmul-desc.js';
export {
  type MatrixLayout,
  type MatrixLayoutAttributes,
  matrixLayoutCreate,
  matrixLayoutDestroy,
  matrixLayoutGetAttribute,
  matrixLayoutSetAttribute,
} from './descriptors/matrix-layout.js';
export {
  type MatmulPreference,
  type MatmulPreferenceAttributes,
  matmulPreferenceCreate,
  matmulPreferenceDestroy,
  matmulPreferenceGetAttribute,
  matmulPreferenceSetAttribute,
} from './descriptors/preference.js';
export {
  type MatrixTransformDesc,
  type MatrixTransformDescAttributes,
  matrixTransformDescCreate,
  matrixTransformDescDestroy,
  matrixTransformDescGetAttribute,
  matrixTransformDescSetAttribute,
} from './descriptors/transform-desc.js';
export { HipblasltError, type Status } from './errors.js';
export * from './extension/algorithm-queries.js';
export { Gemm } from './extension/gemm.js';
export {
  GemmInstance,
  GemmPreference,
  type GemmTuning,
  type GemmType,
} from './extension/gemm-instance.js';
export { GroupedGemm, type Lists } from './extension/grouped-gemm.js';
export type {
  DescriptorArguments,
  GemmEpilogue,
  GemmInputs,
  GemmProblemType,
  SizeArguments,
  StrideArguments,
  TypeArguments,
} from './extension/members.js';
export type { UserArguments } from './extension/user-arguments.js';
export { create, createHandle, destroy, destroyHandle, type Handle } from './handle.js';
export type { Algo, HeuristicResult } from './heuristics/algorithms.js';
export {
  type HeuristicsCacheStats,
  heuristicsCacheClear,
  heuristicsCacheSetCapacity,
  heuristicsCacheStats,
} from './heuristics/heuristics-cache.js';
export { matmulAlgoGetHeuristic } from './heuristics/ranking.js';
export {
  type Linear,
  type LinearOptions,
  type LinearResult,
  linear,
  type RunOptions,
} from './linear/linear.js';
export type { Activation, WeightFormat } from './linear/packed-layer.js';
export type { Tensor } from './linear/tensor.js';
export { matmul } from './matmul/matmul.js';
export { matrixTransform } from './matrix-transform.js';
export { amax, amaxWithScale, layerNorm, softmax, type TensorType } from './tensor-operations.js';
export type {
  ComputeType,
  DataType,
  Epilogue,
  Operand,
  Order,
  PointerMode,
  Scalar,
  ScaleMode,
  Transpose,
} from './types.js';
