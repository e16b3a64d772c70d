// Calls under stream capture, through hipblas and so through rocblas and rocsolver.
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import { describe, expect, it } from 'vitest';

function managed<T extends 'f32' | 'i32'>(type: T, ...values: number[]) {
  const array = hip.mallocManaged(type, values.length);
  array.host.set(values);
  return array;
}

function setUp() {
  const stream = hip.streamCreate();
  const handle = blas.createHandle();
  blas.setStream(handle, stream);
  return {
    stream,
    handle,
    /** Captures `calls`, and gives a function that launches them and waits. */
    capture(calls: () => unknown) {
      hip.streamBeginCapture(stream);
      calls();
      using graph = hip.streamEndCapture(stream);
      const exec = hip.graphInstantiate(graph);
      return () => {
        hip.graphLaunch(exec, stream);
        hip.streamSynchronize(stream);
      };
    },
  };
}

describe('a captured call', () => {
  it('runs at each launch and not before, with the host scalars that it was given', () => {
    const { handle, capture } = setUp();
    const [a, c] = [managed('f32', 1, 2, 3, 4), managed('f32', 0, 0, 0, 0)];
    const alpha = Float32Array.of(2);
    const launch = capture(() => blas.sgemm(handle, 'N', 'N', 2, 2, 2, alpha, a, 2, a, 2, 1, c, 2));
    alpha[0] = 100;
    hip.deviceSynchronize();
    expect([...c.host]).toEqual([0, 0, 0, 0]);
    for (let i = 0; i < 50; i++) launch();
    expect([...c.host]).toEqual([700, 1000, 1500, 2200]);
  });

  it('reads device scalars, and writes device results, at each launch', () => {
    const { handle, capture } = setUp();
    const [x, y, dot] = [managed('f32', 1, 2), managed('f32', 0, 0), managed('f32', 0)];
    blas.setPointerMode(handle, 'device');
    const launch = capture(() => {
      blas.sdot(handle, 2, x, 1, x, 1, dot);
      blas.saxpy(handle, 2, dot, x, 1, y, 1);
    });
    launch();
    x.host.set([3, 0]);
    launch();
    expect([...y.host]).toEqual([32, 10]);
  });

  it("keeps its memory, and its batch's list, after they and the handle have gone", () => {
    const { handle, capture } = setUp();
    const n = 1 << 18;
    const x = hip.malloc('f32', n);
    hip.memcpy(x, new Float32Array(n).fill(3));
    const y = hip.mallocManaged('f32', 2 * n);
    const targets = [y.subarray(0, n), y.subarray(n)];
    const launch = capture(() => blas.saxpyBatched(handle, n, 1, [x, x], 1, targets, 1, 2));
    targets.length = 0;
    hip.free(x);
    blas.destroyHandle(handle);
    launch();
    launch();
    expect([y.host[0], y.host.at(-1)]).toEqual([6, 6]);
  });

  it('may be a solver, whose later failure the stream reports', () => {
    const { handle, stream, capture } = setUp();
    const matrix = managed('f32', 0, 2, 4, 0);
    const [lu, b] = [managed('f32', 0, 0, 0, 0), managed('f32', 8, 6)];
    const [pivots, info] = [managed('i32', 0, 0), managed('i32', -1)];
    const factor = capture(() => {
      blas.setVectorAsync(4, 4, matrix, 1, lu, 1, stream);
      blas.sgetrf(handle, 2, lu, 2, pivots, info);
    });
    const solve = capture(() => blas.sgetrs(handle, 'N', 2, 1, lu, 2, pivots, b, 2));
    expect(solve).toThrow(/sgetrs: ipiv\[0\] must be from 1 to n/);
    factor();
    solve();
    solve();
    expect([...b.host, info.host[0]]).toEqual([1, 0.75, 0]);
  });
});

describe('a call that cannot be captured', () => {
  const host = Float32Array.of(1, 2);
  it.each<[string, (handle: blas.Handle, x: hip.DeviceArray<'f32'>) => unknown]>([
    ['sscal', (handle) => blas.sscal(handle, 2, 5, host, 1)],
    ['saxpy', (handle, x) => blas.saxpy(handle, 2, 1, host, 1, x, 1)],
    ['sdot', (handle, x) => blas.sdot(handle, 2, x, 1, x, 1)],
    ['snrm2', (handle, x) => blas.snrm2(handle, 2, x, 1, host)],
    ['isamax', (handle, x) => blas.isamax(handle, 2, x, 1)],
  ])('throws, and changes nothing: %s', (name, call) => {
    const { handle, stream } = setUp();
    const x = managed('f32', 3, 4);
    hip.streamBeginCapture(stream);
    expect(() => call(handle, x)).toThrow(new RegExp(`^${name}: the call cannot be captured`));
    expect(() => hip.streamEndCapture(stream)).toThrow(/made the capture invalid/);
    expect([...host, ...x.host]).toEqual([1, 2, 3, 4]);
  });
});

describe('a call on TypedArrays', () => {
  it("waits for the stream's host functions, even one that makes a call of its own", () => {
    const { handle, stream } = setUp();
    const other = blas.createHandle();
    blas.setStream(other, hip.streamCreateWithFlags('non_blocking'));
    const x = new Float32Array(2);
    hip.launchHostFunc(stream, () => blas.scopy(other, 2, Float32Array.of(3, 4), 1, x, 1));
    expect(blas.snrm2(handle, 2, x, 1)).toBe(5);
  });

  it('refuses an array that such a function has detached', () => {
    const { handle, stream } = setUp();
    const x = new Float32Array(1 << 20);
    hip.launchHostFunc(stream, () => structuredClone(x.buffer, { transfer: [x.buffer] }));
    expect(() => blas.sscal(handle, 1 << 20, 2, x, 1)).toThrow(/^sscal: x .*detached/);
  });
});
