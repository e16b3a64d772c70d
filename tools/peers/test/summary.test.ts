// From the rows of a run to its verdicts, and from saved runs to one.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { merge, readResults } from '../src/results.js';
import { goalsOf } from '../src/summary/goals.js';
import { summaryOf } from '../src/summary/markdown.js';
import { surroundings } from '../src/summary/publish.js';
import { standingsOf } from '../src/summary/standings.js';

function row(group, name, ratios, more = {}) {
  const timed = ([peer, ratio]) => [peer, { ratio, seconds: ratio }];
  const peers = Object.fromEntries(Object.entries(ratios).map(timed));
  return { class: group, name, threads: 1, seconds: 1, flops: 90, bytes: 30, peers, ...more };
}

function run(rows, more = {}) {
  const libraries = { rocjs: { version: 'checkout', kernel: 'avx512' } };
  return { version: 1, cpu: 'A CPU', cores: 2, libraries, ceilings: [], rows, ...more };
}

const ceiling = (threads, f32, read) => ({ threads, flops: { f32 }, bandwidth: { read } });

/** The figures of the goal that starts with `aim`. */
function figures(results, aim) {
  const { figures } = goalsOf(results).find((goal) => goal.aim.startsWith(aim));
  return Object.fromEntries(figures.map(({ label, value }) => [label, Number(value.toFixed(6))]));
}

describe('the goals', () => {
  const mixed = run([
    row('tiny', 'a', { openblas: 2, mkl: 8, 'ml-matrix': 0.1 }),
    row('tiny', 'b', { openblas: 8, mkl: 0.5 }),
    row('large', 'c', { openblas: 0.25 }),
    row('large', 'c', { openblas: 99 }, { threads: 8 }),
  ]);

  it("take a class's best peer by its mean, and never one that is there for scale", () => {
    expect(figures(mixed, 'Each class')).toEqual({
      'tiny, 1 thread, against mkl': 2,
      'large, 1 thread, against openblas': 0.25,
    });
    expect(standingsOf(mixed)[0].envelope).toBeCloseTo(1, 12);
  });

  it('leave runs with too many threads out of the overall mean', () => {
    expect(figures(mixed, 'All classes')).toEqual({
      'each class counting once': 1,
      'each case counting once': 1.587401,
    });
  });

  it('hold a case against the highest ceiling that was measured on as many threads', () => {
    const results = run(
      [
        row('large', 'sgemm NN', {}, { limit: 'f32' }),
        row('level1', 'sdot', {}, { limit: 'read' }),
      ],
      { ceilings: [ceiling(1, 100, 30), ceiling(1, 90, 40), ceiling(2, 200, 80)] },
    );
    expect(figures(results, 'Large')).toEqual({ 'large sgemm, 1 thread': 0.9 });
    expect(figures(results, 'Out of cache')).toEqual({ 'level1, 1 thread': 0.75 });
  });

  it('compare too many threads with as many as there are cores', () => {
    const at = (threads, scaling) => row('large', 'c', {}, { threads, scaling });
    const results = run([at(1), at(2, 2), at(8, 1.5)]);
    expect(figures(results, 'Two threads')).toEqual({ c: 2 });
    expect(figures(results, 'More threads')).toEqual({ 'c, 8 threads': 0.75 });
  });

  it('judge AVX2 by the runs held to it, unless it is the best that the machine has', () => {
    const gemm = (openblas, isa) => row('medium', 'sgemm NN', { openblas }, { isa });
    expect(figures(run([gemm(2), gemm(0.5, 'avx2')]), 'AVX2')).toEqual({
      'medium sgemm, 1 thread, avx2': 0.5,
    });
    expect(figures(run([gemm(2)]), 'AVX2')).toEqual({});
    const native = run([gemm(2)], { libraries: { rocjs: { version: '', kernel: 'avx2' } } });
    expect(figures(native, 'AVX2')).toEqual({ 'medium sgemm, 1 thread': 2 });
  });

  it('are said to be met, missed or not measured', () => {
    const text = summaryOf({ ...mixed, startup: { esm: 0.03, cjs: 0.02 } }).replace(/ +/g, ' ');
    expect(text).toContain('| Import and first call | under 50 ms | met | 30 ms (ESM) |');
    expect(text).toContain('| at least 0.80 | **missed** in 1 of 3 | 0.25 (c, 1 thread) |');
    expect(text).toContain('| Two threads, against one | at least 0.95 | not measured |');
    expect(text).toContain('- **Each case, against OpenBLAS.** c, 1 thread: 0.25.');
  });
});

describe('saved runs', () => {
  const folder = mkdtempSync(join(tmpdir(), 'peers-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const saved = (contents) => {
    const file = join(folder, 'file');
    writeFileSync(file, contents);
    return file;
  };

  it('merge, and the later of two figures counts', () => {
    const earlier = run([row('tiny', 'a', { mkl: 1 }), row('tiny', 'b', {})], {
      startup: { esm: 1 },
    });
    const later = run([row('tiny', 'a', { mkl: 2 }), row('tiny', 'a', {}, { threads: 2 })]);
    expect(merge(earlier, later)).toEqual({
      ...earlier,
      rows: [later.rows[0], earlier.rows[1], later.rows[1]],
    });
    expect(() => merge(earlier, { ...later, cpu: 'Another' })).toThrow(
      /A CPU.* with one on Another/,
    );
  });

  it.each(['utf8', 'utf16le'])('are read in %s with a byte-order mark', (encoding) => {
    const results = run([row('tiny', 'a', { mkl: 1 })]);
    expect(
      readResults(saved(Buffer.from(`\uFEFF${JSON.stringify(results)}\r\n`, encoding))),
    ).toEqual(results);
  });

  it.each([
    ['> rocjs bench:peers', /is not JSON/],
    ['null', /is not what this benchmark prints/],
    [JSON.stringify(run([{}])), /is not what this benchmark prints/],
    ['{ "version": 2 }', /is of version 2, and this program reads 1/],
  ])('are refused as %s', (text, message) => {
    expect(() => readResults(saved(text))).toThrow(message);
  });

  it('go only into a page that marks their place', () => {
    const page = saved('a\n<!-- results -->\nold\n<!-- /results -->\nb\n');
    expect(surroundings(page)).toEqual(['a\n<!-- results -->', '<!-- /results -->\nb\n']);
    expect(() => surroundings(saved('a\n<!-- results -->\n'))).toThrow(/must have <!-- results/);
  });
});
