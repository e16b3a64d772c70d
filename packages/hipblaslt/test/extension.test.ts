import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { expect, test } from 'vitest';
import { expectMatrix, expectRefusal, handle, matrix, sum, values } from './reference.js';

const f32 = ['N', 'N', 'f32', 'f32', 'f32', 'f32', 'f32'];

function problem(m, n, k, pad = 0) {
  const [a, b, d] = [matrix(m, k, { pad }), matrix(k, n, { pad, seed: 2 }), matrix(m, n, { pad })];
  const inputs = { a: a.data, b: b.data, d: d.data, alpha: 1, beta: 0, bias: values(m) };
  return { m, n, k, a, b, d, inputs, ab: (i, j) => sum(k, (p) => a.at(i, p) * b.at(p, j)) };
}

function group(problems, epilogues = [{}]) {
  const grouped = new lt.GroupedGemm(handle, ...f32);
  const each = (name) => problems.map((p) => p[name]);
  grouped.setProblem(
    each('m'),
    each('n'),
    each('k'),
    problems.map(() => 1),
    epilogues,
    each('inputs'),
  );
  grouped.initialize(grouped.algoGetHeuristic(1, new lt.GemmPreference())[0].algo);
  return grouped;
}

test('a Gemm takes its problem by sizes, by strides or by descriptors', () => {
  const gemm = new lt.Gemm(handle, ...f32);
  expectRefusal(() => gemm.run(), 'invalid_value', 'call setProblem() first');
  const [p, q, r] = [problem(5, 4, 3), problem(5, 4, 3, 2), problem(9, 2, 6, 1)];
  gemm.setProblem(
    5,
    4,
    3,
    1,
    { mode: 'bias' },
    { ...p.inputs, alpha: 2, scaleAlphaVec: p.inputs.bias },
  );
  expectRefusal(() => gemm.run(), 'invalid_value', 'call initialize()');
  gemm.initialize();
  gemm.run();
  expectMatrix(p.d, (i, j) => p.inputs.bias[i] * (2 * p.ab(i, j) + 1));
  gemm.setProblem(5, 4, 3, 1, 7, 5, 7, 7, 0, 0, 0, 0, {}, q.inputs);
  gemm.initialize();
  gemm.run();
  expectMatrix(q.d, q.ab);
  const described = new lt.Gemm(
    handle,
    lt.matmulDescCreate('f32'),
    1,
    r.a.data,
    r.a.layout,
    r.b.data,
    r.b.layout,
    0,
    null,
    null,
    r.d.data,
    r.d.layout,
  );
  described.initialize();
  described.run();
  expectMatrix(r.d, r.ab);
});

test('a group runs every problem, and repeats its last epilogue', () => {
  const problems = Array.from({ length: 9 }, (_, i) => problem(30 + i, 50 - 5 * i, 40));
  group(problems, [{}, { mode: 'relu' }]).run();
  for (const [at, p] of problems.entries()) {
    expectMatrix(p.d, (i, j) => (at === 0 ? p.ab(i, j) : Math.max(p.ab(i, j), 0)));
  }
});

test('problems that share an output run in order', () => {
  const d = new Float32Array(64 * 64);
  const ones = d.slice().fill(1);
  const inputs = (alpha) => ({ a: ones, b: ones, c: d, d, alpha, beta: 2 });
  group([1, 0, 1, 1, 0, 1].map((alpha) => ({ m: 64, n: 64, k: 64, inputs: inputs(alpha) }))).run();
  expect(new Set(d)).toEqual(new Set([64 * 0b101101]));
});

test('user arguments replace the problem, and one bad member stops them all', () => {
  const [p, q] = [problem(6, 5, 4), problem(7, 3, 2)];
  const grouped = group([p, q]);
  const before = [p.d.data.slice(), q.d.data.slice()];
  const user = grouped.getDefaultValueForDeviceUserArguments();
  user[1].n = 4;
  expectRefusal(
    () => grouped.run(user),
    'invalid_value',
    'run, problem 1: B must have a length of at least 8, got 6',
  );
  expect(p.d.data).toEqual(before[0]);
  Object.assign(user[1], { n: 2, alpha: -1 });
  grouped.run(user);
  expectMatrix(p.d, p.ab);
  expectMatrix(q.d, (i, j) => (j < 2 ? -q.ab(i, j) : before[1][q.d.index(i, j)]));
});

test('sizes on the device are read in stream order, and may not pass their limits', async () => {
  const upload = (type, host) => {
    const array = hip.malloc(type, host.length);
    hip.memcpy(array, host);
    return array;
  };
  const stream = hip.streamCreate();
  const [ones, d] = [1, 0].map((x) => upload('f32', new Float32Array(4).fill(x)));
  const grouped = group([{ m: 2, n: 2, k: 2, inputs: { a: ones, b: ones, d, alpha: 1, beta: 0 } }]);
  const user = grouped.getDefaultValueForDeviceUserArguments();
  user[0].deviceSizes = upload('i32', new Int32Array(3));
  const runWith = (...sizes) => {
    hip.memcpyAsync(user[0].deviceSizes, upload('i32', Int32Array.from(sizes)), stream);
    grouped.run(user, stream);
    return stream.done();
  };
  await runWith(2, 1, 2);
  await expect(runWith(2, 3, 2)).rejects.toThrow('deviceSizes[1] must be from 0 to n (2), got 3');
  const result = new Float32Array(4);
  hip.memcpy(result, d);
  expect([...result]).toEqual([2, 2, 0, 0]);
});

test('algorithms are found by type and by index, and say which problems they take', () => {
  const all = lt.getAllAlgos(handle, 'gemm', ...f32);
  expect(new Set(all.map(({ algo }) => algo.name)).size).toBeGreaterThan(1);
  expect(
    lt.getAlgosFromIndex(
      handle,
      all.map(({ algo }) => lt.getIndexFromAlgo(algo)),
    ),
  ).toEqual(all);
  expectRefusal(
    () => lt.getAlgosFromIndex(handle, [999]),
    'invalid_value',
    'indices[0] must be one of 1, 2',
  );
  const [{ algo: other }] = lt.getAllAlgos(handle, 'gemm', 'N', 'N', ...Array(5).fill('f64'));
  expect(lt.getKernelNameFromAlgo(handle, { index: other.index })).toMatch(/^f64_\d+x\d+_/);
  const p = problem(3, 3, 3);
  const grouped = group([p, p]);
  const desc = lt.matmulDescCreate('f32');
  for (const [algo, expected] of [
    [all[1].algo, true],
    [other, false],
  ]) {
    expect(grouped.isAlgoSupported(algo)).toBe(expected);
    expect(
      lt.matmulIsAlgoSupported(handle, desc, 1, p.a.layout, p.b.layout, 0, null, p.d.layout, algo),
    ).toBe(expected);
  }
  expect(grouped.isAlgoSupported(all[0].algo, { splitK: 4 })).toBe(false);
  grouped.initialize(all[1].algo);
  expect(grouped.getSolutionName()).toBe(all[1].algo.name);
});
