import { join } from 'node:path';
import { type Encode, isWorkload } from '../embeddings/workloads.js';
import type { Call, Library } from '../library.js';
import type { Numbers } from '../operands.js';
import { installFromNpm, requireInstalled } from './install.js';
import { encodeModel, type Graph, graphsOf, type Tensor, tensorTypes } from './onnx-graphs.js';
import { type Product, productOf } from './product.js';

const name = 'onnxruntime-node';
const [repo, modelFile] = ['Xenova/all-MiniLM-L6-v2', 'onnx/model.onnx'];

/** What we use of the package, which is not there when types are checked. */
interface Runtime {
  env: { versions: { node: string } };
  Tensor: new (type: string, data: ArrayBufferView, dims: number[]) => object;
  InferenceSession: { create(file: string, options: object): Promise<Session> };
}
interface Session {
  run(inputs: object): Promise<{ last_hidden_state: { data: Float32Array; dims: number[] } }>;
}
interface Binding {
  initOrt(): void;
  binding: { InferenceSession: new () => NativeSession };
}
interface NativeSession {
  loadModel(buffer: ArrayBufferLike, offset: number, length: number, options: object): unknown;
  run(inputs: object, outputs: object, options: object): { C: { data: Numbers } };
  dispose(): void;
}

async function createEncoder(ort: Runtime, options: object): Promise<Encode> {
  const { downloadModel, pool } = await import('@rocjs/embeddings');
  const file = join(await downloadModel(repo, [modelFile]), modelFile);
  const session = await ort.InferenceSession.create(file, options);
  return async (sentences) => {
    const longest = Math.max(...sentences.map((ids) => ids.length));
    const padded = (element: (id: number) => number) => {
      const data = new BigInt64Array(sentences.length * longest);
      for (const [i, ids] of sentences.entries()) {
        data.set(ids.map(element).map(BigInt), i * longest);
      }
      return new ort.Tensor('int64', data, [sentences.length, longest]);
    };
    const { last_hidden_state: states } = await session.run({
      input_ids: padded((id) => id),
      attention_mask: padded(() => 1),
      token_type_ids: padded(() => 0),
    });
    const width = states.dims[2] as number;
    return sentences.map(({ length }, i) =>
      pool(states.data.subarray(i * longest * width, (i * longest + length) * width), width),
    );
  };
}

/** Runs a graph on the addon's own session, which spares the public one's trip round the event loop. */
async function bindGraph(ort: Runtime, graph: Graph, options: object): Promise<Call> {
  const { initOrt, binding } = requireInstalled<Binding>(name, `${name}/dist/binding.js`);
  initOrt();
  const session = new binding.InferenceSession();
  const model = encodeModel(graph);
  await session.loadModel(model.buffer, model.byteOffset, model.byteLength, options);
  const named = (tensors: Tensor[]) =>
    Object.fromEntries(
      tensors.map(({ name, type, data, dims }) => [
        name,
        new ort.Tensor(tensorTypes[type].name, data, dims),
      ]),
    );
  const [inputs, outputs, runOptions] = [named(graph.inputs), named([graph.output]), {}];
  return {
    kernel: graph.nodes.map(({ opType }) => opType).join(' and '),
    target: () => session.run(inputs, outputs, runOptions),
    args: [],
    release: () => session.dispose(),
  };
}

/** ONNX Runtime's CPU provider, with all its graph optimisations. */
export const onnxruntime: Library = {
  name: 'onnxruntime',
  accepts(problem) {
    const product = productOf(problem);
    if (!product?.contiguous) return isWorkload(problem);
    const { left, right } = product;
    if (left.type === 'i8') return !left.transposed && !right.transposed;
    return left.type === 'f32' || left.type === 'f64';
  },
  install() {
    installFromNpm(name);
    installFromNpm('onnx-proto');
  },
  async load(threads) {
    const ort = requireInstalled<Runtime>(name);
    const options = { intraOpNumThreads: threads, graphOptimizationLevel: 'all' };
    return {
      identity: { version: ort.env.versions.node, kernel: 'cpu', threads },
      bind(problem, operands) {
        const graphs = graphsOf(problem, productOf(problem) as Product, operands);
        return Promise.all(graphs.map((graph) => bindGraph(ort, graph, options)));
      },
      encoder: () => createEncoder(ort, options),
    };
  },
};
