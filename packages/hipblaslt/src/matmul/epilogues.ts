import type { Epilogue } from '../types.js';

// The enums of cpu-kernels' matmul.hpp.
const activation = { none: 0, relu: 1, gelu: 2, geluErf: 3, silu: 4 } as const;
export const biasUse = { none: 0, add: 1, gradientOfD: 2, gradientOfA: 3, gradientOfB: 4 } as const;
export const auxUse = { none: 0, output: 1, gradient: 2 } as const;

/** An epilogue as the kernel takes it. */
export type Steps = readonly [activation: number, biasUse: number, auxUse: number];

export const stepsOf: Readonly<Record<Epilogue, Steps>> = {
  default: [activation.none, biasUse.none, auxUse.none],
  relu: [activation.relu, biasUse.none, auxUse.none],
  bias: [activation.none, biasUse.add, auxUse.none],
  relu_bias: [activation.relu, biasUse.add, auxUse.none],
  gelu: [activation.gelu, biasUse.none, auxUse.none],
  gelu_bias: [activation.gelu, biasUse.add, auxUse.none],
  gelu_aux: [activation.gelu, biasUse.none, auxUse.output],
  gelu_aux_bias: [activation.gelu, biasUse.add, auxUse.output],
  dgelu: [activation.gelu, biasUse.none, auxUse.gradient],
  dgelu_bgrad: [activation.gelu, biasUse.gradientOfD, auxUse.gradient],
  bgrada: [activation.none, biasUse.gradientOfA, auxUse.none],
  bgradb: [activation.none, biasUse.gradientOfB, auxUse.none],
  gelu_erf: [activation.geluErf, biasUse.none, auxUse.none],
  gelu_erf_bias: [activation.geluErf, biasUse.add, auxUse.none],
  silu: [activation.silu, biasUse.none, auxUse.none],
  silu_bias: [activation.silu, biasUse.add, auxUse.none],
};
