// From files to the tests of this run. Each step is lazy, so a file's size costs no memory.
import { createHash } from 'node:crypto';
import type { Case } from '../case/case.js';
import { seededRandom } from '../data/random.js';
import type { Test, TestClient } from './client.js';
import { parseFilter } from './filter.js';
import type { Shard } from './settings.js';

/** Which tests a run is about. */
export interface Selection {
  files: string[];
  includeDirs: string[];
  filter: string;
  shard: Shard;
  sample?: number;
  seed: number;
}

/** Makes a check for whether a case differs from an earlier one in `api` alone. */
export function apiTwinFinder(): (input: Case) => boolean {
  const firstApi = new Map<number, Case[string]>();
  return (input) => {
    const fields = JSON.stringify({ ...input, api: 0 });
    const key = createHash('sha1').update(fields).digest().readUIntBE(0, 6);
    if (!firstApi.has(key)) firstApi.set(key, input.api);
    return firstApi.get(key) !== input.api;
  };
}

function* matching(client: TestClient, { files, includeDirs, filter }: Selection): Generator<Test> {
  const wanted = parseFilter(filter);
  for (const file of files) {
    for (const input of client.read(file, includeDirs)) {
      const suite = String(input.name || input.function).replace(/\W/g, '_');
      const name = client.nameOf(input);
      if (wanted(suite, name)) yield { suite, name, input };
    }
  }
}

function* withSkips(client: TestClient, tests: Iterable<Test>): Generator<Test> {
  const hasTwin = apiTwinFinder();
  for (const test of tests) {
    test.skip = client.restriction(test.input);
    if (!test.skip && hasTwin(test.input)) test.skip = 'differs from another case only in api';
    yield test;
  }
}

/** Reservoir sampling of the tests that would run, returned in their original order. */
function sampled(tests: Iterable<Test>, size: number, seed: number): Test[] {
  const random = seededRandom(seed);
  const kept: [position: number, test: Test][] = [];
  let seen = 0;
  for (const test of tests) {
    if (test.skip) continue;
    const slot = seen < size ? seen : Math.floor(random() * (seen + 1));
    if (slot < size) kept[slot] = [seen, test];
    seen++;
  }
  return kept.sort(([a], [b]) => a - b).map(([, test]) => test);
}

/** Skipped tests are dealt out on their own: they come in regular patterns, and take no time. */
function* sharded(tests: Iterable<Test>, { index, total }: Shard): Generator<Test> {
  let running = 0;
  let skipped = 0;
  for (const test of tests) if ((test.skip ? skipped++ : running++) % total === index) yield test;
}

/** The tests of a run, in the order of their files. */
export function selectTests(client: TestClient, selection: Selection): Iterable<Test> {
  const { sample, seed, shard } = selection;
  const tests = withSkips(client, matching(client, selection));
  return sharded(sample === undefined ? tests : sampled(tests, sample, seed), shard);
}
