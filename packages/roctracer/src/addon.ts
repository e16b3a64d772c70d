import { fileURLToPath } from 'node:url';
import { interop } from '@rocjs/hip-runtime';
import { rangeStop } from '@rocjs/roctx';
import { RoctracerError } from './errors.js';

/** For an operation's code: all those of the domain. */
export const EVERY_OPERATION = -1;

/** See native/addon/addon.cpp. Arguments have been checked; domains and operations are codes. */
export interface Addon {
  /** HIP's functions, each at its code. */
  hipFunctions(): string[];
  /** The code of a BLAS function. */
  blasFunction(name: string): number;
  /** A bit for each of `counterNames` that can be read here. */
  availableCounters(): number;
  timestamp(): number;
  setRunning(running: boolean): void;
  pushExternalId(id: number): void;
  popExternalId(): number | undefined;
  /** While it is muted, nothing that this thread does is traced. Calls nest. */
  mute(muted: boolean): void;

  /** Says what gets this thread's calls, each as a block of one record. */
  setListener(listener: (exit: boolean, block: Buffer) => void): void;
  listen(domain: number, operation: number, on: boolean): void;

  /** Returns the pool's number, or -1 if too many are open. `wake` is told of full blocks. */
  openPool(blockBytes: number, pausable: boolean, wake: () => void): number;
  setPoolRunning(pool: number, running: boolean): void;
  wantCounters(pool: number, counters: number): void;
  subscribe(pool: number, domain: number, operation: number, on: boolean): void;
  /** Makes every thread's unfinished block ready to take. */
  flushPool(pool: number): void;
  takeBlock(pool: number): Buffer | undefined;
  droppedRecords(pool: number): number;
  /** Ends recording. What is left can be taken until `freePool`. */
  closePool(pool: number): void;
  freePool(pool: number): void;
}

/** The bundle is one folder below the package's root. */
const root = () => new URL('..', import.meta.url);

/** The path of the library that does the tracing. */
export function libraryPath(): string {
  const target = `${process.platform}-${process.arch}`;
  return fileURLToPath(new URL(`prebuilds/${target}/libroctracer64.so`, root()));
}

const NO_RANGE = Number.MAX_SAFE_INTEGER;

let loaded: Addon | undefined;

function load(): Addon {
  try {
    // The tracer finds the libraries that are loaded, and each loads on its first use.
    interop.deviceApi();
    rangeStop(NO_RANGE);
    return interop.loadAddon<Addon>('@rocjs/roctracer', root(), 'roctracer');
  } catch (cause) {
    throw new RoctracerError('uninit', (cause as Error).message, { cause });
  }
}

/** The addon. It loads on first use, so reading trace files needs none. */
export function addon(): Addon {
  loaded ??= load();
  return loaded;
}
