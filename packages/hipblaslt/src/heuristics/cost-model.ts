import type { Kernel } from '../call/addon.js';
import type { Problem } from '../matmul/problem.js';

/** Bytes a cycle that reach a kernel from L2, and that a packer writes. */
const STREAM_RATE = 16;
const PACK_RATE = 8;
/** Cycles to enter a tile and to leave it, apart from its elements. */
const TILE_OVERHEAD = 30;
/** The least cycles that are worth another thread. */
const THREAD_GRAIN = 25_000;
/**
 * The threads that every ranking assumes. Algorithms block k differently and so differ in their
 * last bits: a choice that followed the real count would make results depend on it.
 */
const NOMINAL_THREADS = 4;

/** An estimate of the cycles that `kernel` takes over the problem. */
export function estimateCycles(kernel: Kernel, { m, n, k, d }: Problem): number {
  const { mr, nr, depthGroup, packedBytes } = kernel;
  // A tile's long side lies along the contiguous side of D.
  const down = Math.ceil((d.order === 'col' ? m : n) / mr);
  const across = Math.ceil((d.order === 'col' ? n : m) / nr);
  const tiles = down * across * d.batchCount;
  if (tiles === 0) return 0;
  const depth = Math.ceil(k / depthGroup) * depthGroup;

  // An edge counts as a whole tile. Each tile streams its panel of A past a panel of B in L1.
  const step = (mr * nr) / kernel.multiplyAddsPerCycle + (mr * packedBytes) / STREAM_RATE;
  const multiplying = tiles * (depth * step + TILE_OVERHEAD);
  const packs = kernel.wholeTiles || across > 1;
  const packed = packs ? (down * mr + across * nr) * depth * packedBytes * d.batchCount : 0;
  const serial = multiplying + packed / PACK_RATE;

  // Threads take whole tiles, so the busiest one may have more than its share.
  const threads = Math.max(1, Math.min(NOMINAL_THREADS, Math.floor(serial / THREAD_GRAIN)));
  return (serial * Math.ceil(tiles / threads)) / tiles;
}
