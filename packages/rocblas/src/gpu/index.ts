// Calls on a GPU. This folder is a bundle of its own, which the CPU device never loads.
//
// A call is checked by the same generated code as on the CPU device. The handle's observer notes
// whose call it is, and `invoke` then stands where the addon would.

import { type BlasVendor, frameLayout, rocblasVendor } from '@rocjs/blas-spec';
import type { Gpu } from '@rocjs/hip-runtime';
import type { Observer } from '../diagnostics/observer.js';
import { type Entry, type HandleState, interop, RocblasError } from '../index.js';
import { readArguments } from './arguments.js';
import { VendorBlas } from './vendor-blas.js';

/** Another BLAS than the platform's rocBLAS, behind rocblas's checks. */
export interface ForeignBlas {
  readonly vendor: BlasVendor;
  /** The `hipblasComputeType_t` of the call that is being made, if it was given one. */
  computeType(): string | undefined;
}

let current: ((arrays: unknown[]) => void) | undefined;
let shared: VendorBlas | undefined;

/** Runs the call in the frame. */
export function invoke(...arrays: unknown[]): undefined {
  current?.(arrays);
}

/** The observer of a new handle. Throws a HipError unless the library and a device are there. */
export function observerOn(
  gpu: Gpu,
  handle: unknown,
  state: HandleState,
  foreign?: ForeignBlas,
): Observer {
  if (gpu.vendor === 'nvidia' && !foreign) {
    const message = "createHandle: the 'nvidia' platform has no rocBLAS; use @rocjs/hipblas";
    throw new RocblasError('not_implemented', message);
  }
  gpu.driver();
  if (!shared) {
    const vendor = foreign?.vendor ?? rocblasVendor();
    gpu.load(vendor.library);
    shared = new VendorBlas(gpu, vendor);
  }
  const blas = shared;
  const observer: Observer = (entry, call, values) => {
    const outer = current;
    current = (arrays) => {
      const kernel = interop.frame[frameLayout.kernel];
      const f = entry.overloads.find((each) => each.kernel === kernel) as Entry;
      blas.run(f, readArguments(f, arrays), state, foreign?.computeType());
    };
    state.observer = undefined;
    try {
      return (call as (...all: unknown[]) => unknown)(handle, ...values);
    } finally {
      state.observer = observer;
      current = outer;
    }
  };
  return observer;
}
