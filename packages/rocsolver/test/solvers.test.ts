import { deepStrictEqual } from 'node:assert';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/rocblas';
import * as solver from '@rocjs/rocsolver';
import { describe, expect, test } from 'vitest';

const handle = solver.createHandle();

describe.each([
  { letter: 's', Type: Float32Array, lanes: 1, huge: 2 ** 100, tiny: 2 ** -140 },
  { letter: 'd', Type: Float64Array, lanes: 1, huge: 2 ** 1000, tiny: 2 ** -1060 },
  { letter: 'c', Type: Float32Array, lanes: 2, huge: 2 ** 100, tiny: 2 ** -140 },
  { letter: 'z', Type: Float64Array, lanes: 2, huge: 2 ** 1000, tiny: 2 ** -1060 },
])('$letter', ({ letter, Type, lanes, huge, tiny }) => {
  const call = (name, ...values) => solver[letter + name](handle, ...values);
  const array = (reals) => Type.from(reals.flatMap((x) => (lanes === 1 ? [x] : [x, 0])));
  const expectNear = (actual, reals) =>
    expect([...actual]).toEqual([...array(reals)].map((x) => expect.closeTo(x, 4)));
  /** A positive definite n by n matrix, but for the elements that `change` gives. */
  const dominant = (n, change = () => undefined) =>
    array(
      Array.from({ length: n * n }, (_, at) => {
        const [i, j] = [at % n, Math.floor(at / n)];
        return change(i, j) ?? (i === j ? n : Math.cos(i * j));
      }),
    );

  test('getrf takes the first of the largest as its pivot, counted from 1', () => {
    const [a, ipiv] = [array([1, -4, 4, 2, 8, 0]), new Int32Array(2)];
    expect(call('getrf', 3, 2, a, 3, ipiv)).toBe(0);
    expect([...ipiv]).toEqual([2, 3]);
    expectNear(a, [-4, -1, -0.25, 8, 8, 0.5]);
  });

  test.each([huge, tiny])('nothing overflows or underflows at a scale of %d', (scale) => {
    const lu = array([4 * scale, 2 * scale]);
    call('getrf', 2, 1, lu, 2, new Int32Array(1));
    expect(lu[lanes]).toBe(0.5);

    const [qr, tau] = [array([3 * scale, 4 * scale]), array([0])];
    call('geqrf', 2, 1, qr, 2, tau);
    expect(qr[0] / scale).toBeCloseTo(-5, 5);
    expectNear([...qr.subarray(lanes), ...tau], [0.5, 1.6]);
  });

  test('geqrf leaves a column that needs no reflection as it is', () => {
    const [a, tau] = [array([2, 0, 7, -3]), array([9, 9])];
    call('geqrf', 2, 2, a, 2, tau);
    expect([a, tau]).toEqual([array([2, 0, 7, -3]), array([0, 0])]);
  });

  describe.each([1, 9, 37, 70])('with the fault in column %i of 70', (at) => {
    const n = 70;
    const singular = () => dominant(n, (_, j) => (j === at - 1 || j === n - 1 ? 0 : undefined));

    test('getrf reports it and finishes, and getri then writes only info', () => {
      const [a, ipiv, c] = [singular(), new Int32Array(n), dominant(n)];
      expect(call('getrfNpvt', n, n, singular(), n)).toBe(at);
      expect(call('getrf', n, n, a, n, ipiv)).toBe(at);
      expect(a.every(Number.isFinite) && ipiv.every((pivot) => pivot > 0)).toBe(true);
      const factors = a.slice();
      expect(call('getri', n, a, n, ipiv)).toBe(at);
      expect(call('getriNpvt', n, a, n)).toBe(at);
      expect(call('getriOutofplace', n, a, n, ipiv, c, n)).toBe(at);
      expect(call('getriNpvtOutofplace', n, a, n, c, n)).toBe(at);
      deepStrictEqual([a, c], [factors, dominant(n)]);
    });

    test.each(['N', 'T', 'C'])('gels %s reports it and keeps B', (trans) => {
      const b = dominant(n);
      expect(call('gels', trans, n, n, 2, singular(), n, b, n)).toBe(at);
      deepStrictEqual(b, dominant(n));
    });

    test.each([0, -1, Number.NaN])('potrf reports a diagonal of %d', (value) => {
      for (const uplo of 'UL') {
        const a = dominant(n, (i, j) => (i === at - 1 && i === j ? value : undefined));
        expect(call('potrf', uplo, n, a, n)).toBe(at);
      }
    });
  });

  test('gels leaves the residual below X, and finds the shortest solution', () => {
    const b = array([1, 3]);
    call('gels', 'N', 2, 1, 1, array([1, 1]), 2, b, 2);
    expectNear(b.map(Math.abs), [2, Math.SQRT2]);
    const x = array([10, Number.NaN]);
    call('gels', 'N', 1, 2, 1, array([1, 2]), 1, x, 2);
    expectNear(x, [2, 4]);
  });

  test('an empty problem succeeds, and its info is written', () => {
    const [none, info] = [array([]), Int32Array.of(7, 7)];
    call('getrfStridedBatched', 0, 2 ** 40, none, 0, 0, new Int32Array(), 0, info, 2);
    expect([...info]).toEqual([0, 0]);
    expect(call('potrf', 'U', 0, none, 0)).toBe(0);
    expect(call('getri', 0, none, 0, new Int32Array())).toBe(0);
    expect(call('gels', 'N', 0, 0, 2 ** 40, none, 0, none, 0)).toBe(0);
  });

  test('a batch has an info for each member', () => {
    const members = [array([4]), array([-4]), array([9])];
    expect(call('potrfBatched', 'L', 1, members, 1, undefined, 3)).toEqual([0, 1, 0]);
    expect(members).toEqual([array([2]), array([-4]), array([3])]);
  });

  test.each([0, -1, 3, 2 ** 31 - 1])('a pivot of %i is refused before any member runs', (bad) => {
    const fresh = () => array([2, 1, 1, 2, 2, 1, 1, 2]);
    const [a, b, info] = [fresh(), fresh(), Int32Array.of(7, 7)];
    const list = (x) => [x.subarray(0, 4 * lanes), x.subarray(4 * lanes)];
    const ipiv = Int32Array.of(2, 2, -99, 1, bad);
    for (const [offset, name, ...values] of [
      [1, 'getrs', 'T', 2, 2, a, 2, ipiv.subarray(3), b, 2],
      [4, 'getrsBatched', 'N', 2, 2, list(a), 2, ipiv, 3, list(b), 2, 2],
      [1, 'getri', 2, a, 2, ipiv.subarray(3), info],
      [4, 'getriStridedBatched', 2, a, 2, 4, ipiv, 3, info, 2],
      [4, 'getriOutofplaceBatched', 2, list(a), 2, ipiv, 3, list(b), 2, info, 2],
    ]) {
      const message = `${letter}${name}: ipiv[${offset}] must be from 1 to n (2), got ${bad}`;
      expect(() => call(name, ...values)).toThrow(
        expect.objectContaining({ status: 'invalid_value', argument: 'ipiv', message }),
      );
    }
    expect([a, b, [...info]]).toEqual([fresh(), fresh(), [7, 7]]);
  });
});

describe('on a stream', () => {
  function setUp() {
    const upload = (type, host) => {
      const device = hip.malloc(type, host.length);
      hip.memcpy(device, host);
      return device;
    };
    const [queued, stream] = [blas.createHandle(), hip.streamCreate()];
    blas.setStream(queued, stream);
    const a = upload('f64', Float64Array.of(2, 4, 1, 6));
    const b = upload('f64', Float64Array.of(4, 16));
    const ipiv = upload('i32', Int32Array.of(1, 5));
    return {
      queued,
      stream,
      factor: () => solver.dgetrf(queued, 2, 2, a, 2, ipiv, hip.malloc('i32', 1)),
      solve: () => solver.dgetrs(queued, 'N', 2, 1, a, 2, ipiv, b, 2),
      solution() {
        const x = new Float64Array(2);
        hip.memcpy(x, b);
        return [...x];
      },
    };
  }

  test('pivots are read in stream order', async () => {
    const { stream, factor, solve, solution } = setUp();
    factor();
    solve();
    await stream.done();
    expect(solution()).toEqual([1, 2]);
  });

  test.each([
    ['done', ({ stream }) => stream.done()],
    ['streamSynchronize', ({ stream }) => hip.streamSynchronize(stream)],
    ['deviceSynchronize', () => hip.deviceSynchronize()],
    ['dpotrf', ({ queued }) => solver.dpotrf(queued, 'U', 1, Float64Array.of(1), 1)],
  ])('%s reports a bad pivot, once', async (name, wait) => {
    const state = setUp();
    state.solve();
    await expect((async () => wait(state))()).rejects.toMatchObject({
      status: 'invalid_value',
      message: `${name}: queued work failed: dgetrs: ipiv[1] must be from 1 to n (2), got 5`,
    });
    await state.stream.done();
    expect(state.solution()).toEqual([4, 16]);
  });
});

test.each([
  ['ipiv must have a length of at least 2, got 1', 2, new Int32Array(1)],
  ['ipiv must be an Int32Array', 2, new Float64Array(2)],
  ['m must be below 2^31', 2 ** 31, new Int32Array(2)],
])('dgetrf: %s', (message, m, ipiv) => {
  expect(() => solver.dgetrf(handle, m, 2, new Float64Array(4), m, ipiv)).toThrow(message);
});
