// What the test matrices do not reach in the libraries. These hold on every platform too.

import { deepStrictEqual as equal, ok, throws } from 'node:assert';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import { matmul, solve } from '@rocjs/hipblas/linalg';
import * as lt from '@rocjs/hipblaslt';
import { download, upload } from './arrays.js';

const floats = (...values: number[]) => Float32Array.from(values);

export const libraryChecks: Record<string, () => unknown> = {
  'checks arguments before the vendor sees them'() {
    using handle = blas.createHandle();
    const [a, c] = [floats(1, 2, 3, 4), floats(7, 7, 7)];
    throws(() => blas.sgemm(handle, 'N', 'N', 2, 2, 2, 1, a, 1, a, 2, 0, c, 2), {
      status: 'invalid_value',
      message: 'sgemm: lda must be at least m (2), got 1',
    });
    throws(
      () => blas.sgemm(handle, 'N', 'N', 2, 2, 2, 1, a, 2, a, 2, 0, c, 2),
      /C must have a length/,
    );
    throws(() => blas.sgetrs(handle, 'N', 2, 1, a, 2, Int32Array.of(1, 3), c, 2), /ipiv\[1\]/);
    equal([...c], [7, 7, 7]);
  },

  'stages operands that share a buffer, and leaves what lies between them'() {
    using handle = blas.createHandle();
    for (const buffer of [new ArrayBuffer(24), new SharedArrayBuffer(24)]) {
      const both = new Float32Array(buffer);
      both.set([1, 10, 2, 20, 3, 30]);
      blas.sswap(handle, 2, both, 2, both.subarray(1), 2);
      equal([...both], [10, 1, 20, 2, 3, 30]);
    }
  },

  'returns results, and mixes TypedArrays with device arrays'() {
    using handle = blas.createHandle();
    using x = upload('f32', [3, -4, 0]);
    equal([blas.snrm2(handle, 3, x, 1), blas.isamax(handle, 3, x, 1)], [5, 2]);
    equal(blas.sdotBatched(handle, 2, [x, floats(1, 1)], 1, [floats(1, 1), x], 1, 2), [-1, -1]);
    equal(blas.sdot(handle, 0, x, 1, x, 1), 0);
  },

  'takes a 64-bit entry point for a size that needs one'() {
    using handle = blas.createHandle();
    const y = floats(0, 0);
    blas.sgemv(handle, 'N', 2, 1, 1, floats(2, 3), 2 ** 32 + 1, floats(5), 1, 0, y, 1);
    equal([...y], [10, 15]);
  },

  async 'queues and captures a batch, whose list of pointers lasts as long as it must'() {
    using handle = blas.createHandle();
    using stream = hip.streamCreate();
    blas.setStream(handle, stream);
    const [a, b] = [upload('f32', [2]), upload('f32', [3])];
    using sums = upload('f32', [0, 0]);
    const [first, second] = [sums.subarray(0, 1), sums.subarray(1)];
    const add = (to: hip.DeviceArray<'f32'>[]) =>
      blas.sgemmBatched(handle, 'N', 'N', 1, 1, 1, 1, [a, b], 1, [a, b], 1, 1, to, 1, 2);
    add([first, second]);
    hip.streamBeginCapture(stream);
    add([first, second]);
    using exec = hip.graphInstantiate(hip.streamEndCapture(stream));
    for (let i = 0; i < 50; i++) add([second, first]);
    hip.free(a);
    hip.free(b);
    hip.graphLaunch(exec, stream);
    await stream.done();
    equal(download(sums), [2 * 4 + 50 * 9, 2 * 9 + 50 * 4]);
  },

  'solves and multiplies through linalg'() {
    const a = { data: Float64Array.of(0, 2, 4, 0), shape: [2, 2] };
    const x = solve(a, { data: Float64Array.of(2, 8), shape: [2, 1] });
    equal([...x.data, ...matmul(a, x).data], [2, 1, 2, 8]);
  },

  'transforms a matrix'() {
    using handle = lt.createHandle();
    const desc = lt.matrixTransformDescCreate('f32', { transA: 'T' });
    const [tall, wide] = [lt.matrixLayoutCreate('f32', 3, 2), lt.matrixLayoutCreate('f32', 2, 3)];
    const byRows = lt.matrixLayoutCreate('f32', 2, 3, undefined, { order: 'row' });
    const [a, b, c] = [floats(1, 2, 3, 4, 5, 6), floats(1, 0, 0, 0, 0, 2), new Float32Array(6)];
    lt.matrixTransform(handle, desc, 1, a, tall, 10, b, wide, c, byRows);
    equal([...c], [11, 2, 3, 4, 5, 26]);
  },

  'captures matmuls, which share a workspace'() {
    using handle = lt.createHandle();
    using stream = hip.streamCreate();
    using ones = upload('f32', Array(16).fill(1));
    using sum = upload('f32', Array(16).fill(0));
    const [desc, x] = [lt.matmulDescCreate('f32'), lt.matrixLayoutCreate('f32', 4, 4)];
    hip.streamBeginCapture(stream);
    for (let i = 0; i < 3; i++) {
      lt.matmul(handle, desc, 1, ones, x, ones, x, 1, sum, x, sum, x, null, null, 0, stream);
    }
    using exec = hip.graphInstantiate(hip.streamEndCapture(stream));
    hip.graphLaunch(exec, stream);
    equal(download(sum), Array(16).fill(12));
  },

  'says what the vendor does not have'() {
    if (hip.getPlatform() === 'cpu') return;
    const status = 'not_supported';
    throws(() => lt.linear({ data: floats(1), shape: [1, 1] }), { status, message: /CPU device/ });
    if (hip.getPlatform() !== 'nvidia') return;
    using handle = blas.createHandle();
    const message = 'strtri: cuBLAS has no such function';
    throws(() => blas.strtri(handle, 'U', 'N', 1, floats(2), 1, floats(0), 1), { status, message });
  },
};

/** The stand-ins note what they were told in the environment, since it changes no result there. */
export const standInChecks: Record<string, () => unknown> = {
  "passes on a handle's modes, and a compute type that rocBLAS has no name for"() {
    using handle = blas.createHandle();
    const x = floats(1);
    const told = (computeType: blas.ComputeType) => {
      blas.gemmEx(
        handle,
        'N',
        'N',
        1,
        1,
        1,
        1,
        x,
        'f32',
        1,
        x,
        'f32',
        1,
        0,
        floats(0),
        'f32',
        1,
        computeType,
      );
      return ['ATOMICS', 'FAST_MATH'].map((name) => process.env[`STAND_IN_${name}`]);
    };
    equal(told('32f'), ['yes', 'no']);
    ok(process.env.STAND_IN_TF32 !== 'yes');
    blas.setAtomicsMode(handle, 'not_allowed');
    blas.setMathMode(handle, 'xf32_xdl_math_op');
    equal(told('32f_fast_tf32'), ['no', 'yes']);
    equal(process.env.STAND_IN_TF32, hip.getPlatform() === 'nvidia' ? 'yes' : undefined);
  },
};
