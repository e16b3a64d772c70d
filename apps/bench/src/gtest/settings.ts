// The environment variables of a test run.
import { totalmem } from 'node:os';

/** This process's share of the tests: every `total`th, from `index` on. */
export interface Shard {
  index: number;
  total: number;
}

/** What the environment asks of a run. */
export interface Settings {
  timeoutSeconds: number;
  ramLimitBytes: number;
  /** Whether passed and skipped tests get a line too. */
  verbose: boolean;
  /** Whether tests run in this process, where a debugger sees them but no timeout can end them. */
  inProcess: boolean;
  shard: Shard;
}

function numberIn(name: string, expected: string, valid: (value: number) => boolean) {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  if (valid(Number(text))) return Number(text);
  throw new Error(`${name} must be ${expected}, got '${text}'`);
}

function readShard(): Shard {
  const counts = (least: number, end: number) => (value: number) =>
    Number.isInteger(value) && value >= least && value < end;
  const total = numberIn('GTEST_TOTAL_SHARDS', 'a whole number above 0', counts(1, Infinity));
  const expected = 'a whole number below GTEST_TOTAL_SHARDS';
  const index = numberIn('GTEST_SHARD_INDEX', expected, counts(0, total ?? Infinity));
  if ((total === undefined) !== (index === undefined)) {
    throw new Error('GTEST_SHARD_INDEX and GTEST_TOTAL_SHARDS must be set together');
  }
  return { index: index ?? 0, total: total ?? 1 };
}

/** Reads the variables of a library: `ROCBLAS_TEST_TIMEOUT` and so on. */
export function readSettings(library: string): Settings {
  const prefix = library.toUpperCase();
  const amount = (name: string, unit: string) =>
    numberIn(`${prefix}_${name}`, `a number of ${unit}`, (value) => value >= 0);
  const gigabytes = amount('CLIENT_RAM_GB_LIMIT', 'gigabytes');
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return {
    timeoutSeconds: (amount('TEST_TIMEOUT', 'seconds') ?? 600) || Infinity,
    ramLimitBytes: gigabytes === undefined ? 0.75 * memory : gigabytes * 2 ** 30,
    verbose: process.env.GTEST_LISTENER?.trim() === 'PASS_LINE_IN_LOG',
    inProcess: process.env[`${prefix}_TEST_NO_SIGACTION`] !== undefined,
    shard: readShard(),
  };
}
