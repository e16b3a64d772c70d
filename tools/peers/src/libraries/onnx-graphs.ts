// The smallest ONNX models that compute a product. Their tensors have the names of gemm's operands.
import type { Operands } from '../operands.js';
import type { Problem } from '../problem.js';
import { requireInstalled } from './install.js';
import { type Factor, type Product, storedShape } from './product.js';

/** ONNX's number and ONNX Runtime's name for each element type. */
export const tensorTypes = {
  f32: { code: 1, name: 'float32' },
  u8: { code: 2, name: 'uint8' },
  i8: { code: 3, name: 'int8' },
  i32: { code: 6, name: 'int32' },
  f64: { code: 11, name: 'float64' },
} as const;

export interface Tensor {
  name: string;
  type: keyof typeof tensorTypes;
  dims: number[];
  data: ArrayBufferView;
}

interface Node {
  opType: string;
  domain?: string;
  input: string[];
  output: string[];
  attribute?: object[];
}

export interface Graph {
  nodes: Node[];
  inputs: Tensor[];
  constants: Tensor[];
  output: Tensor;
}

/** The [inputs, outputs] weights that MatMul takes, from a layer's [outputs, inputs]. */
function transposedWeights({ rows, columns }: Factor, weights: ArrayLike<number>): Float32Array {
  const result = new Float32Array(rows * columns);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) result[i * columns + j] = weights[j * rows + i] as number;
  }
  return result;
}

/** The ways to state a problem. */
export function graphsOf(problem: Problem, product: Product, operands: Operands): Graph[] {
  const tensor = (factor: Factor): Tensor => ({
    name: factor.operand,
    type: factor.type as Tensor['type'],
    dims: [...(problem.batchCount > 1 ? [problem.batchCount] : []), ...storedShape(factor)],
    data: operands[factor.operand] as ArrayBufferView,
  });
  const [left, right, output] = [
    tensor(product.left),
    tensor(product.right),
    tensor(product.result),
  ];
  const node = (opType: string, more: Partial<Node> = {}) => ({
    opType,
    input: ['B', 'A'],
    output: ['C'],
    ...more,
  });
  if (left.type === 'i8') {
    // Its fast kernels take the left factor as unsigned.
    const { buffer, byteOffset, byteLength } = left.data;
    const unsigned: Tensor = {
      ...left,
      type: 'u8',
      data: new Uint8Array(buffer, byteOffset, byteLength),
    };
    return [{ nodes: [node('MatMulInteger')], inputs: [unsigned, right], constants: [], output }];
  }

  const flag = (name: string, { transposed }: Factor) => ({ name, type: 2, i: Number(transposed) });
  const attribute = [flag('transA', product.left), flag('transB', product.right)];
  // MatMul with transposes. It is faster than Gemm.
  const nodes = [node('FusedMatMul', { domain: 'com.microsoft', attribute })];
  if (!problem.case.prepacked) return [{ nodes, inputs: [left, right], constants: [], output }];

  const layer = { nodes, inputs: [left], constants: [right], output };
  if (problem.case.prepacked !== 'int8') return [layer];
  const data = new Int8Array(transposedWeights(product.right, right.data as Float32Array));
  const quantized: Graph = {
    ...layer,
    nodes: [
      node('QuantizeLinear', { input: ['B', 'scale'], output: ['narrow'] }),
      node('MatMulIntegerToFloat', {
        domain: 'com.microsoft',
        input: ['narrow', 'A', 'scale', 'scale'],
      }),
    ],
    constants: [
      { name: 'A', type: 'i8', dims: right.dims.toReversed(), data },
      { name: 'scale', type: 'f32', dims: [], data: Float32Array.of(1) },
    ],
  };
  return [layer, quantized];
}

interface OnnxProto {
  onnx: { ModelProto: { encode(model: object): { finish(): Uint8Array } } };
}

/** A graph as the bytes of a model file. */
export function encodeModel({ nodes, inputs, constants, output }: Graph): Uint8Array {
  const declared = ({ name, type, dims }: Tensor) => {
    const shape = { dim: dims.map((dimValue) => ({ dimValue })) };
    return { name, type: { tensorType: { elemType: tensorTypes[type].code, shape } } };
  };
  const initializer = constants.map(({ name, type, dims, data }) => ({
    name,
    dims,
    dataType: tensorTypes[type].code,
    rawData: new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  }));
  return requireInstalled<OnnxProto>('onnx-proto')
    .onnx.ModelProto.encode({
      irVersion: 8,
      opsetImport: [{ version: 17 }, { domain: 'com.microsoft', version: 1 }],
      graph: {
        name: 'product',
        node: nodes,
        input: inputs.map(declared),
        initializer,
        output: [declared(output)],
      },
    })
    .finish();
}
