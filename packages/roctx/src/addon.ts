import { createRequire } from 'node:module';
import { RoctxError } from './errors.js';
import { isAmd, vendorAddon } from './vendor.js';

/** `RocjsAnnotationKind` of rocjs/annotations.h. */
export const [MARK, PUSH, POP, START, STOP] = [0, 1, 2, 3, 4] as const;

export interface Addon {
  /** The native pointer to the observer, which other threads set. */
  readonly observer: ArrayBuffer;
  annotate(kind: number, depth: number, id: number, message?: string): void;
  /** Sets aside range ids for this thread, and returns the first. */
  reserveIds(count: number): number;
}

let loaded: Addon | undefined;

/** The halves of `Addon.observer`. Until it loads they are not 0, so that the first call does. */
let observer: Int32Array = Int32Array.of(1, 1);

function load(): Addon {
  const target = `${process.platform}-${process.arch}`;
  try {
    const addon: Addon = createRequire(import.meta.url)(`../prebuilds/${target}/roctx.node`);
    observer = new Int32Array(addon.observer);
    return addon;
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new RoctxError(
      'not_initialized',
      `@rocjs/roctx: cannot load its binary for ${target} (${reason}). To build one, on Linux ` +
        'with CMake 3.20 or later and a C++20 compiler, run "npm run setup" in a checkout of ' +
        `rocjs, then copy packages/roctx/prebuilds/${target} into this package's prebuilds.`,
      { cause },
    );
  }
}

/** The addon. It loads on first use, so importing the package cannot fail. */
export function addon(): Addon {
  loaded ??= isAmd() ? vendorAddon() : load();
  return loaded;
}

/** Whether anything may be watching. When nothing is, a call never leaves JavaScript. */
export function observed(): boolean {
  return ((observer[0] as number) | (observer[1] as number)) !== 0;
}
