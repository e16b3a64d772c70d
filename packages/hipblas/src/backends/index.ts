import { getPlatform } from '@rocjs/hip-runtime';
import type { Backend } from '../backend.js';
import { rocm } from './rocm.js';

function isNvidia(): boolean {
  try {
    return getPlatform() === 'nvidia';
  } catch {
    // The backend reports a bad HIP_PLATFORM, with its own status.
    return false;
  }
}

let chosen: Backend | undefined;

/** The platform's backend. CUDA's brings the whole routine table, so the bundler runs it late. */
export function backend(): Backend {
  chosen ??= isNvidia() ? (require('./cuda.js') as typeof import('./cuda.js')).cuda : rocm;
  return chosen;
}
