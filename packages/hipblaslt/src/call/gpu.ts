// The way to the code for GPUs, which loads only for one.

import { createRequire } from 'node:module';
import { interop } from '@rocjs/hip-runtime';
import { HipblasltError } from '../errors.js';
import type * as GpuCalls from '../gpu/index.js';

/** Null on the CPU device. */
let loaded: GpuCalls.VendorLt | null | undefined;

function load(caller: string): GpuCalls.VendorLt | null {
  try {
    const gpu = interop.gpu();
    if (!gpu) return null;
    const { VendorLt }: typeof GpuCalls = createRequire(import.meta.url)('./gpu/index.cjs');
    return new VendorLt(gpu);
  } catch (cause) {
    const message = `${caller}: cannot start @rocjs/hipblaslt: ${(cause as Error).message}`;
    throw new HipblasltError('not_initialized', message, { cause });
  }
}

/** The vendor's library, if the platform is a GPU's. */
export function vendorLt(caller: string): GpuCalls.VendorLt | null {
  if (loaded === undefined) loaded = load(caller);
  return loaded;
}
