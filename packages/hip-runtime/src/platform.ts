// Which platform this thread runs on, and the way to the code for GPUs, which loads only for one.

import { createRequire } from 'node:module';
import { HipError } from './errors.js';
import type { Gpu } from './gpu/index.js';

/** Where work runs: on the CPU device, or through ROCm's or CUDA's installed libraries. */
export type Platform = 'cpu' | 'amd' | 'nvidia';

let chosen: Platform | undefined;
let loaded: Gpu | undefined;

function readPlatform(): Platform {
  const given = process.env.HIP_PLATFORM ?? '';
  const name = given.trim().toLowerCase() || 'cpu';
  if (name === 'cpu' || name === 'amd' || name === 'nvidia') return name;
  const message = `HIP_PLATFORM must be 'cpu', 'amd' or 'nvidia', got '${given}'`;
  throw new HipError('invalid_value', message);
}

/** The platform that `HIP_PLATFORM` named when the runtime was first used. */
export function getPlatform(): Platform {
  chosen ??= readPlatform();
  return chosen;
}

/** The vendor's runtime, or nothing on the CPU device. No library loads until it is used. */
export function gpu(): Gpu | undefined {
  const platform = getPlatform();
  if (platform === 'cpu') return undefined;
  loaded ??= new (createRequire(import.meta.url)('./gpu/index.cjs').Gpu as typeof Gpu)(platform);
  return loaded;
}
