import { badArgument, checkInteger } from '../arguments.js';
import { check, driver } from '../driver.js';
import { HipError } from '../errors.js';
import { type Stream, streamHandle } from '../stream.js';
import { checkSharedBytes, type Kernel, liveKernel, type Signature } from './kernel.js';
import type { KernelArgument } from './parameter-types.js';

/** An extent in up to three dimensions. Those left out are 1. */
export type Dim3 =
  | number
  | readonly [x: number, y?: number, z?: number]
  | { readonly x: number; readonly y?: number; readonly z?: number };

/** What stands between the chevrons of a launch in C++. */
export interface LaunchConfig {
  /** In blocks. */
  grid: Dim3;
  /** In threads. */
  block: Dim3;
  /** The size of the kernel's `extern __shared__` array. Default 0. */
  sharedMemBytes?: number;
  /** Default: the null stream. */
  stream?: Stream | null;
}

/** The arguments that a signature asks for. */
export type KernelArguments<S extends Signature> = {
  -readonly [At in keyof S]: KernelArgument<S[At]>;
};

const MAX_GRID = 2 ** 31 - 1;
const AXES = ['x', 'y', 'z'];
const SETTINGS = ['grid', 'block', 'sharedMemBytes', 'stream'];

/** A misspelt member would otherwise pass for one that was left out. */
export function checkMembers(fn: string, name: string, value: unknown, known: readonly string[]) {
  const shape = () => `an object of { ${known.join(', ')} }`;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    throw badArgument(fn, name, shape(), value);
  }
  const stray = Object.keys(value).find((key) => !known.includes(key));
  if (stray === undefined) return value as Record<string, unknown>;
  throw new HipError('invalid_value', `${fn}: ${name} must be ${shape()}, got a member '${stray}'`);
}

function checkDim3(fn: string, name: string, value: unknown, most: number): number[] {
  const check = (what: string, size: unknown) =>
    checkInteger(fn, what, size, 1, most, 'invalid_configuration');
  if (typeof value !== 'object' || value === null) return [check(name, value), 1, 1];
  if (Array.isArray(value) && value.length > 3) {
    throw badArgument(fn, name, 'at most three sizes', value, 'invalid_configuration');
  }
  const members = Array.isArray(value) ? undefined : checkMembers(fn, name, value, AXES);
  const [x, y = 1, z = 1] = members ? [members.x, members.y, members.z] : (value as unknown[]);
  return [check(`${name}.x`, x), check(`${name}.y`, y), check(`${name}.z`, z)];
}

function launch(
  fn: string,
  cooperative: boolean,
  kernel: unknown,
  config: unknown,
  args: unknown[],
) {
  const state = liveKernel(fn, kernel);
  const { declared, attributes, packer } = state;
  const { grid, block, sharedMemBytes = 0, stream } = checkMembers(fn, 'config', config, SETTINGS);
  const blocks = checkDim3(fn, 'grid', grid, MAX_GRID);
  const threads = checkDim3(fn, 'block', block, attributes.maxThreadsPerBlock);
  if (threads.reduce((all, size) => all * size) > attributes.maxThreadsPerBlock) {
    const limit = `at most ${attributes.maxThreadsPerBlock} threads`;
    const message = `${fn}: block must have ${limit}, got ${threads.join(' x ')}`;
    throw new HipError('invalid_configuration', message);
  }
  const sizes = [...blocks, ...threads, checkSharedBytes(fn, state, sharedMemBytes)];

  let packed = packer.pack(fn, sizes, args);
  const usesHost = packed.hostArrays.length > 0;
  if (usesHost) {
    // Nothing may be ahead in the queue: a host function there could take an array's memory away.
    check(fn, driver().streamAwaitTurn(streamHandle(fn, stream)));
    packed = packer.pack(fn, sizes, args);
  }
  liveKernel(fn, kernel);
  const handle = streamHandle(fn, stream);
  const { shape, bytes, hostArrays } = packed;
  check(fn, driver().launch(declared.handle, handle, cooperative, shape, bytes, ...hostArrays));
  if (usesHost) check(fn, driver().streamSynchronize(handle));
}

/**
 * Queues a kernel, which keeps its arrays and its module alive until it has run. With a TypedArray
 * for a pointer the kernel works on that array itself, and is complete on return.
 */
export function launchKernel<S extends Signature>(
  kernel: Kernel<S>,
  config: LaunchConfig,
  ...args: KernelArguments<S>
): void {
  launch('launchKernel', false, kernel, config, args);
}

/** As `launchKernel`, with all blocks running at once, so that the grid can synchronize. */
export function launchCooperativeKernel<S extends Signature>(
  kernel: Kernel<S>,
  config: LaunchConfig,
  ...args: KernelArguments<S>
): void {
  launch('launchCooperativeKernel', true, kernel, config, args);
}
