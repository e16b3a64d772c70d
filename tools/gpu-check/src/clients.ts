// Runs the test clients, and this package's programs, on one platform.

import { fileURLToPath } from 'node:url';
import { run } from './processes.js';
import type { Tally } from './tally.js';

type Variables = Record<string, string>;

/** What a test client reported. */
export interface Report {
  passed: number;
  failures: string[];
  /** How many cases were skipped, by the reason. */
  skips: Map<string, number>;
}

export async function runClient(library: string, flags: string[], variables: Variables) {
  const client = `apps/bench/bin/${library}-test.js`;
  const { ok, stdout, stderr } = await run(process.execPath, [client, ...flags], variables);
  const failures = Array.from(
    stdout.matchAll(/^\[ RUN {6}\] ([\s\S]*?)^\[ {2}FAILED/gm),
    (m) => `${m[1]}`,
  );
  const skips = stdout.matchAll(/^\[ {2}SKIPPED \] (\d+) tests?: (.*)/gm);
  return {
    passed: Number(/^\[ {2}PASSED {2}\] (\d+)/m.exec(stdout)?.[1] ?? 0),
    failures: ok || failures.length > 0 ? failures : [stderr],
    skips: new Map(Array.from(skips, ([, count, reason]) => [`${reason}`, Number(count)])),
  } satisfies Report;
}

export function countReport(tally: Tally, title: string, { passed, failures, skips }: Report) {
  const skipped = [...skips.values()].reduce((sum, count) => sum + count, 0);
  tally.count(`${title}: ${passed} passed, ${skipped} skipped`, passed + failures.length, failures);
}

export async function runPrograms(tally: Tally, title: string, variables: Variables) {
  const main = fileURLToPath(new URL('programs/main.ts', import.meta.url));
  const { ok, stdout, stderr } = await run(process.execPath, ['--import', 'tsx', main], variables);
  const passed = stdout.match(/^ok /gm)?.length ?? 0;
  const failures = ok ? [] : [stdout.replace(/^ok .*\n/gm, '') + stderr];
  tally.count(`${title}: ${passed} programs`, passed + failures.length, failures);
}
