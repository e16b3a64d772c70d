// What random arguments cannot find out for themselves.
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { profiler } from '@rocjs/roctracer';
import { tolerate } from './trial.js';
import type { Hints } from './world.js';

/** Functions that are not called, and why. */
export const leftOut: Readonly<Record<string, string>> = {
  downloadModel: 'it uses the network',
  ...Object.fromEntries(
    ['World.send', 'World.receive', 'World.waitUntil', 'TileFlags.wait'].map((name) => [
      name,
      'it waits for another rank',
    ]),
  ),
};

let code: Uint8Array | undefined;

/** A module of one kernel, which does nothing. */
function idleModule(): hip.Module {
  if (!code) {
    process.env.ROCJS_CXX = compiler;
    code = hip.compile('__device__ int name; extern "C" __global__ void idle() {}').code;
    process.env.ROCJS_CXX = 'none';
  }
  return hip.moduleLoadData(code);
}

// Any other source is checked, and then finds no compiler, which would take a second each time.
const compiler = process.env.ROCJS_CXX ?? '';
process.env.ROCJS_CXX = 'none';

/** A wait that nothing satisfies is meant to last for ever, so each valid one is met at once. */
function satisfied(values: unknown[]): void {
  if (Number.isInteger(values[2]) || typeof values[2] === 'bigint') values[2] = 0;
  if (['eq', 'and', 'nor'].includes(values[3] as string)) values[3] = 'gte';
}

const capturing = new Set<hip.Stream>();
const noteCapture = ([stream]: unknown[]) => capturing.add(stream as hip.Stream);

/** A capture that was left open would make most later calls fail alike. */
export function endCaptures(): void {
  for (const stream of capturing) tolerate(() => hip.streamEndCapture(stream));
  capturing.clear();
}

let measured = false;

/** A measurement takes a second, so all but the first get a bad option. */
function measureOnce(values: unknown[]): void {
  if (!measured) values[0] = { bytes: 2 ** 20 };
  else values[0] = { bytes: -1, threads: values[0] };
  measured = true;
}

let launches = 0;

/** Each rank is a thread with an engine of its own, so only the first launch gets a script. */
function fewRanks(values: unknown[]): void {
  if (typeof values[0] === 'number' && values[0] > 1 && values[0] <= 1024) values[0] = 1;
  if (typeof values[1] === 'string' && launches++ > 0) values[1] = 0;
}

export const hints: Hints = {
  makers: {
    Float32Array: (_, side) => hip.hostMalloc('f32', side * side),
    'hip-runtime:DeviceArray': (dice) =>
      dice.pick<() => unknown>([
        () => hip.malloc('f32', 1024),
        () => hip.mallocManaged('f32', 1024),
        () => hip.malloc('u8', 4096),
        () => hip.memAddressReserve(hip.memGetAllocationGranularity()),
      ])(),
    'hip-runtime:Module': idleModule,
    'hipblaslt:MatmulDescAttributes': () => lt.matmulDescCreate('f32'),
    'hipblaslt:MatrixLayoutAttributes': (_, side) => lt.matrixLayoutCreate('f32', side, side),
  },
  amend: {
    launch: fewRanks,
    'profiler.createSession': () => tolerate(profiler.initialize),
    measureCeilings: measureOnce,
    streamBeginCapture: noteCapture,
    streamBeginCaptureToGraph: noteCapture,
    streamWaitValue32: satisfied,
    streamWaitValue64: satisfied,
  },
};
