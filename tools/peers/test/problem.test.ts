// From a case to its operands and calls.
import { describe, expect, it } from 'vitest';
import { fortranArguments } from '../src/libraries/fortran-abi.js';
import { createOperands } from '../src/operands.js';
import { resolve } from '../src/problem.js';
import { createStopwatch } from '../src/stopwatch.js';
import { outputsOf } from '../src/verify.js';

const gemm = (precision, values, more = {}) =>
  resolve({ routine: 'gemm', precision, values: { m: 2, n: 3, k: 5, ...values }, ...more });

describe('resolve', () => {
  it('derives the name, leading dimensions, extents and flops', () => {
    const problem = gemm('z', { transA: 'T', ldc: 4 });
    expect(problem).toMatchObject({
      name: 'zgemm TN 2x3x5 ldc=4',
      values: { lda: 5, ldb: 5, ldc: 4, alpha: [1, 0], beta: [0, 0] },
      flops: 240,
    });
    expect(Object.values(createOperands(problem)).map((x) => x.length)).toEqual([20, 30, 20]);
  });

  it('makes a strided batch of contiguous members', () => {
    const problem = gemm('s', { batchCount: 7 });
    expect(problem).toMatchObject({
      name: 'sgemmStridedBatched NN 2x3x5 batchCount=7',
      values: { strideA: 10, strideB: 15, strideC: 6 },
      flops: 7 * 60,
      bytes: 7 * 4 * (10 + 15 + 6),
    });
    expect(Object.values(createOperands(problem)).map((x) => x.length)).toEqual([70, 105, 42]);
  });

  it('rejects a mistyped case', () => {
    expect(() => gemm('q', {})).toThrow(/no gemm in precision q/);
    expect(() => gemm('s', { ldx: 1 })).toThrow(/sgemm takes no ldx/);
    expect(() => gemm('s', { k: undefined })).toThrow(/value for k/);
  });

  it('treats a trailing result as returned', () => {
    const result = {
      role: 'operand',
      name: 'result',
      type: 'T',
      layout: { kind: 'dense', length: '1' },
    };
    const dotu = {
      name: 'dotu',
      precisions: [{ name: 'cdotu', types: { T: 'cf32' } }],
      arguments: [{ role: 'size', name: 'n' }, result],
      flops: '2 * n',
    };
    const problem = resolve({ routine: 'dotu', precision: 'c', values: { n: 4 } }, [dotu]);
    expect(problem.parameters.map(({ name }) => name)).toEqual(['n']);
    for (const returned of [[1, 2], { re: 1, im: 2 }]) {
      expect([...outputsOf(problem, {}, returned).result]).toEqual([1, 2]);
    }
  });
});

describe('createOperands', () => {
  it('gives the same inputs each time, and each operand its own', () => {
    const [first, second] = [0, 1].map(() => createOperands(gemm('s', { n: 2 })));
    expect([...first.A]).toEqual([...second.A]);
    expect(new Set([...first.A, ...first.B]).size).toBe(20);
  });

  it('makes a diagonal real and dominant on request', () => {
    const { A } = createOperands(gemm('c', { m: 5, lda: 6 }, { dominant: ['A'] }));
    for (let i = 0; i < 5; i++) expect([...A.subarray(14 * i, 14 * i + 2)]).toEqual([2, 0]);
    expect(A.filter((value) => Math.abs(value) > 1 / 5)).toHaveLength(5);
  });
});

describe('fortranArguments', () => {
  it('points to every argument in order', () => {
    const problem = gemm('c', { transB: 'C', alpha: [2, -1] });
    const operands = createOperands(problem);
    const shown = fortranArguments(problem, operands).map(
      (view) => Object.keys(operands).find((name) => operands[name] === view) ?? view.toString(),
    );
    expect(shown.join(' ')).toBe('N C 2 3 5 2,-1 A 2 B 3 0,0 C 2');
  });

  it("follows a case's own list, with a workspace", () => {
    const problem = gemm('d', {}, { fortranArguments: ['n', 'n', 'work', 'lwork'] });
    const [m, n, work, lwork] = fortranArguments(problem, {});
    expect([m[0], n[0], work.length]).toEqual([3, 3, lwork[0]]);
  });
});

it.each([2, 200])('hands each timed call a fresh copy of a consumed %i-row operand', (m) => {
  const problem = gemm('d', { m, n: m, beta: 0.5 });
  const operands = createOperands(problem);
  const input = operands.C[0];
  const seen = [];
  const target = (_, c) => {
    seen.push(c[0]);
    c[0] = 0;
  };
  const stopwatch = createStopwatch(problem, operands, { target, args: [m, operands.C] });
  while (seen.length < 2000) stopwatch(0);
  expect(new Set(seen)).toEqual(new Set([input]));
});
