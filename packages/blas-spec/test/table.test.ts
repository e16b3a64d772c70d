import { describe, expect, test } from 'vitest';
import {
  byteCount,
  evaluate,
  extent,
  flopCount,
  frameLayout,
  namesIn,
  operandsOf,
  parameters,
  routines,
  solverRoutines,
} from '../src/index.js';

const gemm = routines.find((routine) => routine.name === 'gemm');

describe.each([...routines, ...solverRoutines])('$name', (routine) => {
  test('has expressions over its own parameters alone', () => {
    const known = parameters(routine, 'strided').map(({ name }) => name);
    const expressions = [routine.emptyIf, routine.unchangedIf, routine.flops];
    for (const operand of operandsOf(routine)) {
      expressions.push(extent(operand), operand.unusedIf, operand.overwrittenIf);
    }
    expect(known).toEqual(expect.arrayContaining(expressions.filter(Boolean).flatMap(namesIn)));
  });

  test('is plain data, which the generated calls can carry as JSON', () => {
    expect(JSON.parse(JSON.stringify(routine))).toEqual(routine);
  });

  test('fits the frame', () => {
    expect(routine.arguments.length).toBeLessThanOrEqual(frameLayout.maxArguments);
  });
});

test("the strided form has C's argument order", () => {
  expect(
    parameters(gemm, 'strided')
      .map(({ name }) => name)
      .join(' '),
  ).toBe('transA transB m n k alpha A lda strideA B ldb strideB beta C ldc strideC batchCount');
});

test("an extent ends at the last element, not at the last column's padding", () => {
  const ofA = extent(operandsOf(gemm)[0]);
  expect(evaluate(ofA, { transA: 'N', m: 3, k: 5, lda: 10 })).toBe(43);
  expect(evaluate(ofA, { transA: 'T', m: 3, k: 5, lda: 10 })).toBe(25);
  expect(evaluate(ofA, { transA: 'N', m: 0, k: 5, lda: 10 })).toBe(0);
});

test('a complex product counts 8 operations a term, and C moves twice', () => {
  const zgemm = gemm.precisions.find(({ name }) => name === 'zgemm');
  const scope = { transA: 'N', transB: 'N', m: 2, n: 3, k: 5 };
  expect(flopCount(gemm, zgemm, scope)).toBe(8 * 30);
  expect(byteCount(gemm, zgemm, scope)).toBe(16 * (10 + 15 + 2 * 6));
});
