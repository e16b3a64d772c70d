import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Encode } from '../embeddings/workloads.js';
import type { Library } from '../library.js';

const name = 'onnxruntime-node';
const folder = fileURLToPath(new URL(`../../../../.cache/peers/${name}`, import.meta.url));
const [repo, modelFile] = ['Xenova/all-MiniLM-L6-v2', 'onnx/model.onnx'];

/** What we use of the package, which is not there when types are checked. */
interface Runtime {
  env: { versions: { node: string } };
  Tensor: new (type: 'int64', data: BigInt64Array, dims: number[]) => object;
  InferenceSession: { create(file: string, options: object): Promise<Session> };
}
interface Session {
  run(inputs: object): Promise<{ last_hidden_state: { data: Float32Array; dims: number[] } }>;
}

function install(): void {
  if (existsSync(folder)) return;
  console.error(`Installing ${name} into ${dirname(folder)}`);
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-staging-`);
  // Its install script fetches only the GPU providers.
  const args = [
    'install',
    '--prefix',
    staging,
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    name,
  ];
  const { error, status, stderr } = spawnSync('npm', args, { encoding: 'utf8' });
  if (status !== 0) {
    rmSync(staging, { recursive: true });
    throw new Error(`cannot install ${name}: ${error?.message ?? stderr.trim()}`);
  }
  renameSync(staging, folder);
}

async function createEncoder(ort: Runtime, threads: number): Promise<Encode> {
  const { downloadModel, pool } = await import('@rocjs/embeddings');
  const file = join(await downloadModel(repo, [modelFile]), modelFile);
  const options = { intraOpNumThreads: threads, graphOptimizationLevel: 'all' };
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

/** ONNX Runtime's CPU provider, on the f32 export of our model, with all its graph optimisations. */
export const onnxruntime: Library = {
  name: 'onnxruntime',
  runsModels: true,
  install,
  environment: (threads) => ({ PEER_THREADS: String(threads) }),
  async load() {
    const ort: Runtime = createRequire(join(folder, 'package.json'))(name);
    const threads = Number(process.env.PEER_THREADS ?? 1);
    return {
      identity: { version: ort.env.versions.node, kernel: 'cpu', threads },
      bind: () => undefined,
      encoder: () => createEncoder(ort, threads),
    };
  },
};
