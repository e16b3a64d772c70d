// A vendor's runtime: its libraries, its functions as they are first called, and its failures.

import { HipError } from '../index.js';
import {
  type CFunction,
  type CValue,
  findLibrary,
  type Library,
  type LibraryName,
} from './library.js';
import { type Prototype, parsePrototype, type Vendor } from './prototype.js';
import { type RuntimeFunction, runtimePrototypes } from './runtime-functions.js';

/** A `hipError_t`. CUDA's two APIs give the same failures the same numbers. */
export class Failure extends Error {
  constructor(
    readonly code: number,
    reason = '',
  ) {
    super(reason);
  }
}

/** Thrown for what a platform cannot do. The message completes "on this platform ...". */
export class Unsupported extends Error {}

export const ERRORS = {
  invalidValue: 1,
  invalidImage: 200,
  invalidHandle: 400,
  notFound: 500,
  notReady: 600,
  launchFailure: 719,
  streamCaptureUnsupported: 900,
  graphExecUpdateFailure: 910,
} as const;

/** Whether `action` succeeds, as against failing with `code`. */
export function succeeds(action: () => unknown, code: number): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof Failure && error.code === code) return false;
    throw error;
  }
}

/** The string that starts a C buffer. */
export function textIn(bytes: Buffer): string {
  const end = bytes.indexOf(0);
  return bytes.toString('utf8', 0, end < 0 ? bytes.length : end);
}

/** Handles or addresses, as C takes a list of them. */
export const wordsOf = (values: readonly number[]) => BigUint64Array.from(values, BigInt);

/** HIP 6.0: the enums of graphs, and the struct of properties, were different before. */
const OLDEST_HIP = 60_000_000;

export class Runtime {
  readonly api: Record<RuntimeFunction, CFunction>;
  readonly #libraries = new Map<LibraryName, Library>();

  constructor(readonly vendor: Vendor) {
    this.api = this.functions(runtimePrototypes(vendor), (code, symbol) => {
      const isKnown = code === ERRORS.notReady || symbol.endsWith('GetErrorName');
      throw new Failure(code, isKnown ? '' : `${symbol} gave ${this.api.getErrorName(code)}`);
    });
  }

  /** One of the vendor's libraries, which is loaded when first asked for. */
  library(name: LibraryName): Library {
    const library = this.#libraries.get(name) ?? findLibrary(this.vendor, name);
    this.#libraries.set(name, library);
    return library;
  }

  /** A table's functions, each bound when it is first called. */
  functions<Name extends string>(
    prototypes: ReadonlyMap<string, Prototype>,
    fail: (status: number, symbol: string) => never,
    name?: LibraryName,
  ): Record<Name, CFunction> {
    const api: Record<string, CFunction> = {};
    for (const [key, prototype] of prototypes) {
      api[key] = ((...values: CValue[]) => {
        const { symbol } = parsePrototype(prototype);
        const library = this.library(name ?? this.#libraryOf(symbol));
        const bound = library.bind(prototype, fail);
        if (!bound) throw new Unsupported(`it needs ${symbol}, which ${library.file} lacks`);
        api[key] = bound;
        return bound(...values);
      }) as CFunction;
    }
    return api;
  }

  /** Throws unless there is a device to work on. */
  start(): void {
    const { api, vendor } = this;
    const { file } = this.library(vendor === 'amd' ? 'amdhip64' : 'cudart');
    const context = `HIP_PLATFORM is '${vendor}' and ${file} was loaded, but`;
    const refuse = (status: 'no_device' | 'not_supported', why: string) =>
      new HipError(status, `${context} ${why}; or unset HIP_PLATFORM to use the CPU device.`);
    const check =
      vendor === 'amd'
        ? 'the amdgpu driver is loaded and that this user can open /dev/kfd'
        : "NVIDIA's driver is installed and is as new as CUDA (nvidia-smi shows both)";
    try {
      if (api.getDeviceCount() === 0) throw new Failure(0, 'the count is 0');
      // This gives CUDA's driver API a context.
      api.setDevice(api.getDevice());
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw refuse('no_device', `it found no usable GPU (${error.message}). Check that ${check}`);
    }
    if (vendor === 'amd' && api.runtimeGetVersion() < OLDEST_HIP) {
      throw refuse('not_supported', 'it is older than ROCm 6. Install a newer one');
    }
  }

  /** Runs `action` with `device` as the current one. */
  on<T>(device: number, action: () => T): T {
    const current = this.api.getDevice();
    if (current === device) return action();
    this.api.setDevice(device);
    try {
      return action();
    } finally {
      this.api.setDevice(current);
    }
  }

  #libraryOf(symbol: string): LibraryName {
    if (this.vendor === 'amd') return 'amdhip64';
    return symbol.startsWith('cuda') ? 'cudart' : 'cuda';
  }
}
