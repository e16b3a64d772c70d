// The second proof: the vendors' real libraries, on a machine with no GPU.

import { deepStrictEqual as equal, match } from 'node:assert';
import { delimiter, join } from 'node:path';
import { parsePrototype } from '../../../packages/hip-runtime/src/gpu/prototype.js';
import { allBindings, runtimeBindings } from './bindings.js';
import { complete, declarationsIn, hip5, vendors } from './headers.js';
import { evaluate, run } from './processes.js';
import { symbolsOf } from './stand-ins/forwarders.js';
import type { Tally } from './tally.js';

const path = (...folders: string[]) => folders.map((each) => join(vendors, each)).join(delimiter);
const cuda12 = [
  'cuda/nvidia/cuda_runtime/lib',
  'cuda/nvidia/cuda_nvrtc/lib',
  'cublas/nvidia/cublas/lib',
];

/** A machine that runs this may have a GPU, and must not show it. */
const hidden = {
  CUDA_VISIBLE_DEVICES: '-1',
  HIP_VISIBLE_DEVICES: '-1',
  ROCM_PATH: '',
  CUDA_PATH: '',
};

const INSTALLATIONS = {
  'CUDA 12.9': { ...hidden, HIP_PLATFORM: 'nvidia', LD_LIBRARY_PATH: path(...cuda12) },
  'CUDA 13.0': { ...hidden, HIP_PLATFORM: 'nvidia', CUDA_PATH: path('cuda/nvidia/cu13') },
  'HIP 5.2': {
    ...hidden,
    HIP_PLATFORM: 'amd',
    LD_LIBRARY_PATH: path('bookworm/usr/lib/x86_64-linux-gnu'),
  },
};

const symbolOf = (prototype: string) => parsePrototype(prototype).symbol;

/** Binds each prototype as a program would. */
async function resolve(
  tally: Tally,
  installation: keyof typeof INSTALLATIONS,
  library: string,
  prototypes: string[],
): Promise<void> {
  const source = `const missing = ${JSON.stringify(prototypes)}
    .filter((prototype) => !hip.interop.gpu().bind('${library}', prototype));
    console.log(JSON.stringify(missing));`;
  const { stdout } = await evaluate(source, INSTALLATIONS[installation]);
  const title = `${prototypes.length} symbols resolve in lib${library} of ${installation}`;
  tally.count(title, prototypes.length, JSON.parse(stdout));
}

async function checkSymbols(tally: Tally): Promise<void> {
  const { prototypes } = allBindings('nvidia', '');
  const named = (start: RegExp) => prototypes.filter((each) => start.test(symbolOf(each)));
  await resolve(tally, 'CUDA 12.9', 'cudart', named(/^cuda/));
  await resolve(tally, 'CUDA 13.0', 'cudart', named(/^cuda/));
  await resolve(tally, 'CUDA 12.9', 'nvrtc', named(/^nvrtc/));
  await resolve(tally, 'CUDA 12.9', 'cublas', named(/^cublas(?!Lt)/));
  await resolve(tally, 'CUDA 12.9', 'cublasLt', named(/^cublasLt/));

  const hip = runtimeBindings('amd', '').prototypes;
  const old = declarationsIn(hip5);
  await resolve(
    tally,
    'HIP 5.2',
    'amdhip64',
    hip.filter((each) => old.has(symbolOf(each))),
  );
  // The newer libraries need a newer C library than this machine's, so they are only read.
  const folder = path('forky/usr/lib/x86_64-linux-gnu');
  const exported = ['amdhip64', 'hiprtc', 'roctx64'].flatMap((name) => [
    ...symbolsOf(join(folder, `lib${name}.so`), '-D'),
  ]);
  const wanted = allBindings('amd', '')
    .prototypes.map(symbolOf)
    .filter((s) => /^(hip(?!blas)|roctx)/.test(s));
  const missing = wanted.filter((symbol) => !exported.includes(symbol));
  tally.count(
    `${wanted.length} symbols are exported by ${complete.amd.title.replace(/,.*/, '')}`,
    wanted.length,
    missing,
  );
}

async function checkNoDevice(variables: NodeJS.ProcessEnv): Promise<void> {
  const source = `const calls = [() => hip.malloc('f32', 1), blas.createHandle, lt.createHandle];
    const errors = calls.map((call) => { try { call(); } catch (error) { return error; } });
    console.log(JSON.stringify([hip.getDeviceCount(), ...errors.map((e) => [e.status, e.message])]));`;
  const [count, ...errors] = JSON.parse((await evaluate(source, variables)).stdout);
  equal(
    [count, ...errors.map(([status]: string[]) => status)],
    [0, 'no_device', 'not_initialized', 'not_initialized'],
  );
  const clear =
    /\.so\.\d+ was loaded, but it found no usable GPU \(\w+GetDeviceCount gave \w+Error\w+\)\. Check/;
  for (const [, message] of errors) match(message, clear);
  const info = await run(process.execPath, ['apps/hip-tools/bin/rocminfo.js'], variables);
  equal(info.ok, false);
  match(info.stderr, clear);
  const config = await run(process.execPath, ['apps/hip-tools/bin/hipconfig.js'], variables);
  match(config.stdout, /^lib(amdhip64|cudart) *: \S*lib\w+\.so\.\d+$/m);
}

/** NVRTC compiles in the third proof, where a stand-in gives it a device to compile for. */
export async function checkRealLibraries(tally: Tally): Promise<void> {
  await checkSymbols(tally);
  for (const [name, variables] of Object.entries(INSTALLATIONS)) {
    await tally.check(`${name} says that there is no device`, () => checkNoDevice(variables));
  }
}
