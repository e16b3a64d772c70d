// A matmul and its arrays as the arguments of each of the library's interfaces.
import * as lt from '@rocjs/hipblaslt';
import type { Arrays, DeviceMemory } from './operands.js';
import type { Layout, Matmul } from './problem.js';

/** alpha and beta: numbers, or with `memory` device arrays. */
function scalarsOf({ alpha, beta, scaleType }: Matmul, memory?: DeviceMemory) {
  const place = (value: number) => memory?.scalar(scaleType, value) ?? value;
  return { alpha: place(alpha), beta: place(beta) };
}

function layoutOf({ type, rows, cols, ld, ...options }: Layout): lt.MatrixLayout {
  return lt.matrixLayoutCreate(type, rows, cols, ld, options);
}

/** What `matmul` takes between the handle and the algorithm. */
export function descriptorArguments(
  matmul: Matmul,
  arrays: Arrays,
  memory?: DeviceMemory,
): lt.DescriptorArguments {
  const { transA, transB, epilogue, layouts } = matmul;
  const { A, B, C, D, alphaVector, ...attributes } = arrays;
  const scalarMode = memory ? 'device' : 'host';
  const desc = lt.matmulDescCreate(matmul.computeType, matmul.scaleType, {
    ...{ transA, transB, epilogue, ...attributes },
    biasType: layouts.bias?.type,
    auxLd: layouts.aux?.ld,
    auxBatchStride: layouts.aux?.stridedBatchOffset,
    computeInputTypeA: matmul.roundA,
    computeInputTypeB: matmul.roundB,
    aScaleMode: Number(layouts.aScale?.rows) > 1 ? 'vector' : undefined,
    bScaleMode: Number(layouts.bScale?.rows) > 1 ? 'vector' : undefined,
    pointerMode: alphaVector ? 'alpha_device_vector_beta_host' : scalarMode,
  });
  const { alpha, beta } = alphaVector
    ? { alpha: alphaVector, beta: matmul.beta }
    : scalarsOf(matmul, memory);
  const [a, b, c, d] = [
    layoutOf(layouts.A),
    layoutOf(layouts.B),
    layoutOf(layouts.C),
    layoutOf(layouts.D),
  ];
  return [desc, alpha, A, a, B, b, beta, C, c, D, d];
}

/** What a `Gemm` is made with, and what `getAllAlgos` takes. */
export function typeArguments({ transA, transB, layouts, computeType }: Matmul): lt.TypeArguments {
  const { A, B, C, D } = layouts;
  return [transA, transB, A.type, B.type, C.type, D.type, computeType];
}

/** What `setProblem` takes in place of descriptors. */
export function strideArguments(
  matmul: Matmul,
  arrays: Arrays,
  memory?: DeviceMemory,
): lt.StrideArguments {
  const { A, B, C, D, aux, bias, aScale, bScale } = matmul.layouts;
  const byVector = [aScale, bScale].some((scale) => Number(scale?.rows) > 1);
  if (
    [A, B, C, D].some(({ order }) => order === 'row') ||
    byVector ||
    matmul.roundA ||
    matmul.roundB
  ) {
    throw new Error('row order, vectors of scales and compute_input_type need api_method c or mix');
  }
  const epilogue = {
    mode: matmul.epilogue,
    biasDataType: bias?.type,
    auxLd: aux?.ld,
    auxStride: aux?.stridedBatchOffset,
  };
  const inputs = {
    ...{ a: arrays.A, b: arrays.B, c: arrays.C, d: arrays.D, ...scalarsOf(matmul, memory) },
    ...{ scaleA: arrays.aScale, scaleB: arrays.bScale, scaleC: arrays.cScale },
    ...{ scaleD: arrays.dScale, scaleAux: arrays.auxScale, scaleAlphaVec: arrays.alphaVector },
    ...{ bias: arrays.bias, aux: arrays.aux, amaxD: arrays.amaxD },
  };
  type Four = [number, number, number, number];
  const lds = [A, B, C, D].map(({ ld }) => ld) as Four;
  const strides = [A, B, C, D].map(({ stridedBatchOffset }) => stridedBatchOffset) as Four;
  return [matmul.m, matmul.n, matmul.k, D.batchCount, ...lds, ...strides, epilogue, inputs];
}
