import type { DeviceDriver } from './device-driver.js';
import type { TypedArray } from './element-types.js';
import { errorFromCode, HipError } from './errors.js';
import type { GraphDriver } from './graph/graph-driver.js';
import type { ImageDriver } from './image/image-driver.js';
import { loadAddon } from './load-addon.js';
import type { MemoryDriver } from './memory-driver.js';
import type { ModuleDriver } from './module/driver.js';
import { gpu } from './platform.js';
import type { StreamDriver } from './stream-driver.js';

/** A value or, when the call failed, its negated `hipError_t`. */
export type Result<T = number> = T | number;

/** Memory on the device, by its address, or on the host. */
export type Location = number | TypedArray;

/**
 * All that the package asks of a platform; on the CPU device it is the addon. Arguments have been
 * checked. Addresses and handles are numbers, and stream 0 is the null stream. A copy or fill
 * without a stream is complete on return.
 */
export interface Driver
  extends DeviceDriver,
    MemoryDriver,
    StreamDriver,
    GraphDriver,
    ImageDriver,
    ModuleDriver {
  init(): Result;
  /** Why `init` failed. */
  initError(): string;
  /** Why queued work failed, if the last call reported that it did and the work said why. */
  takeFailureCause(): string;
  deviceApi(): object;

  /** What a call makes for an `owner` lasts until that is released or collected. */
  streamCreate(owner: object, flags: number): Result;
  eventCreate(owner: object, flags: number): Result;
  /** Never waits, and leaves queued work unharmed. */
  release(owner: object): Result;
  /** Those of this thread that are neither. */
  owners(): object[];
}

let current: Driver | undefined;

function open(): Driver {
  const root = new URL('..', import.meta.url);
  const addon = loadAddon<Driver>('@rocjs/hip-runtime', root, 'hip_runtime');
  const result = addon.init();
  if (result < 0) throw new HipError(errorFromCode('init', -result).status, addon.initError());
  return addon;
}

/** The platform's driver. It loads on first use, so importing the package cannot fail. */
export function driver(): Driver {
  current ??= gpu()?.driver() ?? open();
  return current;
}

/** The error for a `hipError_t` that native code has just returned to `fn`. */
export function reportedError(fn: string, code: number): HipError {
  return errorFromCode(fn, code, driver().takeFailureCause());
}

/** The value of a result. Throws its failure in the name of `fn`. */
export function check<T = number>(fn: string, result: Result<T>): T {
  if (typeof result === 'number' && result < 0) throw reportedError(fn, -result);
  return result as T;
}

/** The results that some callers answer themselves. */
export const INVALID_VALUE = -1;
export const OUT_OF_MEMORY = -2;
export const INVALID_HANDLE = -400;
export const NOT_READY = -600;

/** Whether a query found the work finished. */
export function isReady(fn: string, result: Result): boolean {
  return result !== NOT_READY && check(fn, result) === 0;
}
