// How fast this machine can compute and move memory.

import { getDeviceProperties, interop } from '@rocjs/hip-runtime';
import { RocblasError } from './errors.js';
import { loadRocblasAddon } from './load-addon.js';

/** What no routine can exceed on the CPU device. */
export interface Ceilings {
  /** The instruction set that was measured: the device's, which `ROCJS_ISA` can lower. */
  isa: string;
  threads: number;
  /** Operations a second. A multiply-add is two. */
  flops: { f32: number; f64: number };
  /**
   * Bytes a second, read plus written, when none of what is read is written back (as in dot), half of
   * it (axpy) or all (scal).
   */
  bandwidth: { read: number; mixed: number; update: number };
}

/** How to measure. */
export interface CeilingOptions {
  /** From 1 to the size of the pool, which is the default. */
  threads?: number | undefined;
  /** The memory to sweep. The default, 256 MiB, is beyond most caches. */
  bytes?: number | undefined;
}

interface Probes {
  probeArithmetic(device: object, threads: number, isDouble: boolean, steps: number): number;
  probeMemory(
    device: object,
    threads: number,
    traffic: number,
    pattern: number,
    data: Float32Array,
  ): number;
}

/** A run of about 2 ms: waking a thread is lost in it, and some runs escape all interruption. */
const arithmeticSteps = 1 << 20;
const arithmeticRuns = 40;
/** How often the fastest way to sweep is tried again. */
const sweepRuns = 8;

function integerOption(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most)
    return value;
  const problem = `must be an integer from ${least} to ${most}, got ${interop.describe(value)}`;
  throw new RocblasError('invalid_value', `measureCeilings: ${name} ${problem}`, {
    argument: name,
  });
}

function memoryToSweep(bytes: number): Float32Array {
  try {
    // Pages that were never written would all be the same page of zeros.
    return new Float32Array(Math.floor(bytes / 4)).fill(1);
  } catch (cause) {
    const message = `measureCeilings: cannot allocate ${bytes} bytes`;
    throw new RocblasError('memory_error', message, { cause });
  }
}

/** The most that `run` gets done in a second, over several runs. */
function bestRate(runs: number, run: () => number): number {
  let best = 0;
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    const amount = run();
    best = Math.max(best, amount / ((performance.now() - start) / 1000));
  }
  return best;
}

function bestSweep(sweep: (pattern: number) => number): number {
  const rates: number[] = [];
  do rates.push(bestRate(1, () => sweep(rates.length)));
  while (rates.at(-1) !== 0);
  const fastest = Math.max(...rates);
  return Math.max(
    fastest,
    bestRate(sweepRuns, () => sweep(rates.indexOf(fastest))),
  );
}

/**
 * Measures the peak of multiply-adds and the memory bandwidth. It blocks for up to a second. Each
 * figure is the best of several runs, so other work on the machine lowers it little.
 */
export function measureCeilings(options?: CeilingOptions): Ceilings {
  const { isa, threads: pool } = getDeviceProperties();
  const threads = integerOption('threads', options?.threads ?? pool, 1, pool);
  const bytes = integerOption('bytes', options?.bytes ?? 2 ** 28, 2 ** 20, 2 ** 32);
  const data = memoryToSweep(bytes);
  const device = interop.deviceApi();
  const probes = loadRocblasAddon<Probes>();
  const peak = (isDouble: boolean) =>
    bestRate(arithmeticRuns, () =>
      probes.probeArithmetic(device, threads, isDouble, arithmeticSteps),
    );
  const bandwidth = (traffic: number) =>
    bestSweep((pattern) => probes.probeMemory(device, threads, traffic, pattern, data));
  return {
    isa,
    threads,
    flops: { f32: peak(false), f64: peak(true) },
    bandwidth: { read: bandwidth(0), mixed: bandwidth(1), update: bandwidth(2) },
  };
}
