// Runs one property for each function, in a process that may die, and leaves a report.
import { openSync, writeFileSync, writeSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { Dice } from './dice.js';
import { Planted } from './hostile.js';

/** What a process that lived tells its parent, in report.json. */
export interface Report {
  failures: string[];
  /** How many functions were tried, and those that refused every call. */
  functions: number;
  neverSucceeded: string[];
}

/** One random call. It throws if the library misbehaves, and says whether the call succeeded. */
export type Property = (dice: Dice) => boolean | Promise<boolean>;

const seed = Number(process.env.FUZZ_SEED ?? 1);
const effort = Number(process.env.FUZZ_EFFORT ?? 1);
const only = new RegExp(process.env.FUZZ_ONLY ?? '');

const report: Report = { failures: [], functions: 0, neverSucceeded: [] };
const journal = openSync('journal', 'w');
let latest: () => string = () => '';

/** Notes a call before it is made. Only its name is written, since that takes no time. */
export function announce(name: string, values: unknown[]): void {
  const style = {
    depth: 2,
    breakLength: 1e9,
    maxArrayLength: 6,
    maxStringLength: 20,
    showProxy: true,
    customInspect: false,
  };
  latest = () => `${name}(${values.map((value) => inspect(value, style)).join(', ')})`;
  // When one function is being looked at, its arguments are worth the time.
  writeSync(journal, `${process.env.FUZZ_ONLY ? latest() : name}\n`, 0);
}

/** The apps have no statuses. They throw plain errors, which the engine never does. */
const isApp = process.argv[2] === '@rocjs/embeddings';

/** Throws unless `error` has a `status`, or was thrown by the caller's own code. */
export function expectTyped(error: unknown): void {
  const typed = error instanceof Error && 'status' in error && typeof error.status === 'string';
  const plain = isApp && error instanceof Error && error.constructor === Error;
  if (!typed && !plain && !(error instanceof Planted)) throw error;
}

/** Runs a call that the library may refuse. */
export function tolerate(call: () => unknown): void {
  try {
    call();
  } catch (error) {
    expectTyped(error);
  }
}

// A callback that throws has no caller to throw to, so its error is an uncaught one.
process.on('uncaughtException', (error) => {
  if (error instanceof Planted || error.cause instanceof Planted) return;
  report.failures.push(`uncaught after ${latest()}: ${error.stack}`);
});

/** Each function has a seed of its own, so adding one changes nothing for the others. */
function seedOf(name: string): number {
  return [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, seed);
}

export async function tryFunction(name: string, runs: number, property: Property): Promise<void> {
  if (!only.test(name)) return;
  let succeeded = false;
  // Calls change the library's state, so a failure cannot be shrunk by repeating them.
  const numbers = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(), { noHistory: true })));
  const { failed, errorInstance } = await fc.check(
    fc.asyncProperty(numbers, async (stream) => {
      if (await property(new Dice(stream))) succeeded = true;
    }),
    { seed: seedOf(name), numRuns: runs * effort },
  );
  report.functions++;
  if (!succeeded) report.neverSucceeded.push(name);
  if (!failed) return;
  const trace = inspect(errorInstance).split('\n', 3).join('\n');
  report.failures.push(`${latest()}: ${trace}`);
}

export function finish(): void {
  announce('exit', []);
  writeFileSync('report.json', JSON.stringify(report));
}
