// With HIP_PLATFORM=amd, annotations go to ROCm's libroctx64, where AMD's profilers see them.

import { createRequire } from 'node:module';
import type { Addon } from './addon.js';
import { RoctxError } from './errors.js';

/** In the order of the annotations' kinds, and in the notation of hip-runtime's `Prototype`. */
export const PROTOTYPES = [
  'void roctxMarkA(str)',
  'int roctxRangePushA(str)',
  'int roctxRangePop()',
  'long roctxRangeStartA(str)',
  'void roctxRangeStop(long)',
];

type CFunction = (...values: unknown[]) => number;

/** What this package needs of hip-runtime, which it loads for this platform alone. */
interface Runtime {
  interop: { gpu(): { bind(library: string, prototype: string): CFunction } };
}

export function isAmd(): boolean {
  return process.env.HIP_PLATFORM?.trim().toLowerCase() === 'amd';
}

/** The functions of `PROTOTYPES`. They need no device. */
function vendorFunctions(): CFunction[] {
  try {
    const { interop }: Runtime = createRequire(import.meta.url)('@rocjs/hip-runtime');
    return PROTOTYPES.map((prototype) => interop.gpu().bind('roctx64', prototype));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === 'MODULE_NOT_FOUND'
        ? "HIP_PLATFORM is 'amd', which needs @rocjs/hip-runtime"
        : message;
    throw new RoctxError('not_initialized', `@rocjs/roctx: ${reason}`, { cause });
  }
}

/** What stands in the addon's place. Something may always be watching. */
export function vendorAddon(): Addon {
  type Five = [CFunction, CFunction, CFunction, CFunction, CFunction];
  const [mark, push, pop, start, stop] = vendorFunctions() as Five;
  const pushed: string[] = [];
  /** The vendor's id of each range that this thread has started. */
  const started = new Map<number, number>();
  const kinds = [
    (_: number, message: string) => mark(message),
    (_: number, message: string) => {
      push(message);
      pushed.push(message);
    },
    (id: number) => {
      pop();
      const message = pushed.pop();
      // With an id the range goes on, off the stack.
      if (id !== 0) started.set(id, start(message));
    },
    (id: number, message: string) => started.set(id, start(message)),
    (id: number) => {
      if (started.has(id)) stop(started.get(id));
      started.delete(id);
    },
  ];
  const { threadId } = createRequire(import.meta.url)('node:worker_threads');
  let nextId = threadId * 2 ** 36 + 1;
  return {
    observer: new ArrayBuffer(0),
    annotate: (kind, _depth, id, message = '') => void kinds[kind]?.(id, message),
    reserveIds(count) {
      nextId += count;
      return nextId - count;
    },
  };
}
