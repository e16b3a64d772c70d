import { inspect } from 'node:util';
import { badArgument, checkChoice, checkInteger } from '../arguments.js';
import { describe, label } from '../describe.js';
import { check, driver } from '../driver.js';
import { RELEASED, type Resource, requireResource } from '../resource.js';
import type { DeclaredKernel } from './driver.js';
import type { ParameterType } from './parameter-types.js';
import { ArgumentPacker } from './signature.js';

/** A kernel's parameters, in order. */
export type Signature = readonly ParameterType[];

/** What a kernel asks of a launch. */
export interface FuncAttributes {
  /** The largest block: the device's limit, or the kernel's `__launch_bounds__`. */
  maxThreadsPerBlock: number;
  /** Bytes of the `__shared__` variables that it declares. */
  sharedSizeBytes: number;
  /** The most that a launch may give as `sharedMemBytes`. */
  maxDynamicSharedSizeBytes: number;
}

/** The values of `hipFunction_attribute` that mean something on a CPU. */
const ATTRIBUTES = {
  max_threads_per_block: 0,
  shared_size_bytes: 1,
  max_dynamic_shared_size_bytes: 8,
} as const;

/** What `funcGetAttribute` can tell. */
export type FuncAttribute = keyof typeof ATTRIBUTES;

export interface KernelState {
  readonly module: Resource;
  readonly declared: DeclaredKernel;
  readonly packer: ArgumentPacker;
  readonly attributes: FuncAttributes;
}

let stateOf: (value: unknown) => KernelState | undefined;

const attributeOf = (fn: string, kernel: DeclaredKernel, attribute: FuncAttribute) =>
  check(fn, driver().funcGetAttribute(kernel.handle, ATTRIBUTES[attribute]));

/** A `__global__` function of a module, which it keeps loaded. It is made by `getFunction`. */
export class Kernel<S extends Signature = Signature> {
  readonly #state: KernelState;

  /** As C++ spells it, such as `scale<float>(float*, int)`. */
  readonly name: string;
  /** The types that arguments are checked against. */
  readonly signature: S;

  static {
    stateOf = (value) =>
      typeof value === 'object' && value !== null && #state in value ? value.#state : undefined;
  }

  /** @internal */
  constructor(module: Resource, declared: DeclaredKernel, signature: S) {
    requireResource(module, 'Kernel', 'getFunction');
    const ask = (attribute: FuncAttribute) => attributeOf('getFunction', declared, attribute);
    const attributes = {
      maxThreadsPerBlock: ask('max_threads_per_block'),
      sharedSizeBytes: ask('shared_size_bytes'),
      maxDynamicSharedSizeBytes: ask('max_dynamic_shared_size_bytes'),
    };
    this.#state = { module, declared, packer: new ArgumentPacker(declared, signature), attributes };
    this.name = declared.name;
    this.signature = Object.freeze(signature);
    label(this, () => {
      const unloaded = module.handle === RELEASED ? ' of an unloaded module' : '';
      return `the kernel ${declared.name}${unloaded}`;
    });
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

/** The state of the `kernel` argument of `fn`. */
export function liveKernel(fn: string, kernel: unknown): KernelState {
  const state = stateOf(kernel);
  if (state && state.module.handle !== RELEASED) return state;
  throw badArgument(fn, 'kernel', 'a Kernel of a loaded module', kernel, 'invalid_handle');
}

export function checkSharedBytes(fn: string, { attributes }: KernelState, bytes: unknown): number {
  return checkInteger(fn, 'sharedMemBytes', bytes, 0, attributes.maxDynamicSharedSizeBytes);
}

/** The limits that a kernel sets on its launches. */
export function funcGetAttributes(kernel: Kernel): FuncAttributes {
  return { ...liveKernel('funcGetAttributes', kernel).attributes };
}

/** One of the values of `funcGetAttributes`. */
export function funcGetAttribute(attribute: FuncAttribute, kernel: Kernel): number {
  const fn = 'funcGetAttribute';
  checkChoice(fn, 'attribute', attribute, Object.keys(ATTRIBUTES));
  return attributeOf(fn, liveKernel(fn, kernel).declared, attribute);
}

const MAX_INT = 2 ** 31 - 1;

/** How many blocks of a size the device's limits let one multiprocessor hold; 0 if none fits. */
export function occupancyMaxActiveBlocksPerMultiprocessor(
  kernel: Kernel,
  blockSize: number,
  sharedMemBytes = 0,
): number {
  const fn = 'occupancyMaxActiveBlocksPerMultiprocessor';
  const { handle } = liveKernel(fn, kernel).declared;
  checkInteger(fn, 'blockSize', blockSize, 1, MAX_INT);
  checkInteger(fn, 'sharedMemBytes', sharedMemBytes, 0, MAX_INT);
  return check(fn, driver().occupancyActiveBlocks(handle, blockSize, sharedMemBytes));
}

/**
 * The block size that fills a multiprocessor best, up to `blockSizeLimit` unless that is 0, and the
 * smallest grid that then fills the device.
 */
export function occupancyMaxPotentialBlockSize(
  kernel: Kernel,
  sharedMemBytes = 0,
  blockSizeLimit = 0,
): { gridSize: number; blockSize: number } {
  const fn = 'occupancyMaxPotentialBlockSize';
  const state = liveKernel(fn, kernel);
  checkSharedBytes(fn, state, sharedMemBytes);
  checkInteger(fn, 'blockSizeLimit', blockSizeLimit, 0, MAX_INT);
  const { handle } = state.declared;
  return check(fn, driver().occupancyPotentialBlockSize(handle, sharedMemBytes, blockSizeLimit));
}
