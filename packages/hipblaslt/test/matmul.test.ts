import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { expect, test } from 'vitest';
import {
  expectClose,
  expectMatrix,
  expectRefusal,
  gelu,
  handle,
  matrix,
  sum,
  values,
} from './reference.js';

const [m, n, k] = [37, 19, 23];

function product(attributes = {}, options = {}) {
  const [a, b, c, d] = [
    [m, k],
    [k, n],
    [m, n],
    [m, n],
  ].map(([rows, cols], seed) => matrix(rows, cols, { pad: 2, seed, ...options }));
  const desc = lt.matmulDescCreate('f32', 'f32', attributes);
  const ab = (i, j, batch) => sum(k, (p) => a.at(i, p, batch) * b.at(p, j, batch));
  const run = (alpha = 1, beta = 0, ...rest) =>
    lt.matmul(
      handle,
      desc,
      alpha,
      a.data,
      a.layout,
      b.data,
      b.layout,
      beta,
      c.data,
      c.layout,
      d.data,
      d.layout,
      ...rest,
    );
  return { a, b, c, d, desc, ab, run };
}

test('every combination of transposes and orders gives the product, with every algorithm', () => {
  for (let bits = 0; bits < 64; bits++) {
    const on = (bit) => (bits >> bit) & 1;
    const options = (seed) => ({ order: on(seed) ? 'row' : 'col', pad: 1, batchCount: 2, seed });
    const a = on(4) ? matrix(k, m, options(0)) : matrix(m, k, options(0));
    const b = on(5) ? matrix(n, k, options(1)) : matrix(k, n, options(1));
    const c = matrix(m, n, options(2));
    const desc = lt.matmulDescCreate('f32', 'f32', { transA: 'NT'[on(4)], transB: 'NC'[on(5)] });
    const term = (i, j, s) => (p) =>
      (on(4) ? a.at(p, i, s) : a.at(i, p, s)) * (on(5) ? b.at(j, p, s) : b.at(p, j, s));
    const found = lt.matmulAlgoGetHeuristic(
      handle,
      desc,
      a.layout,
      b.layout,
      c.layout,
      matrix(m, n, options(3)).layout,
      null,
      9,
    );
    for (const { algo } of found) {
      const d = matrix(m, n, options(3));
      lt.matmul(
        handle,
        desc,
        2,
        a.data,
        a.layout,
        b.data,
        b.layout,
        -1,
        c.data,
        c.layout,
        d.data,
        d.layout,
        algo,
      );
      expectMatrix(d, (i, j, s) => 2 * sum(k, term(i, j, s)) - c.at(i, j, s));
    }
  }
});

// Simpson's rule over the normal density.
const normal = (x) =>
  0.5 +
  (x / 1200 / Math.sqrt(2 * Math.PI)) *
    sum(401, (i) => (i % 400 ? 2 + 2 * (i % 2) : 1) * Math.exp(-(((x * i) / 400) ** 2) / 2));

test.each([
  ['relu', (x) => Math.max(x, 0)],
  ['gelu', gelu],
  ['gelu_erf', (x) => x * normal(x)],
  ['silu', (x) => x / (1 + Math.exp(-x))],
])('%s applies, with a bias and without', (epilogue, f) => {
  const bias = values(m, 9);
  const { d, desc, ab, run } = product({ epilogue, bias });
  run();
  expectMatrix(d, (i, j) => f(ab(i, j)));
  desc.epilogue = `${epilogue}_bias`;
  run();
  expectMatrix(d, (i, j) => f(ab(i, j) + bias[i]));
});

test('scales, the alpha vector, aux and amax each take their place, over a batch', () => {
  const [bias, alpha, amaxD] = [values(m, 5), values(m, 6), Float32Array.of(1e9)];
  const aux = matrix(m, n, { batchCount: 3 });
  const scales = {
    aScale: 2,
    bScale: Float32Array.of(0.25),
    cScale: 3,
    dScale: 0.125,
    auxScale: -2,
  };
  const pointerMode = 'alpha_device_vector_beta_host';
  const { c, d, ab, run } = product(
    { ...scales, epilogue: 'gelu_aux_bias', bias, aux: aux.data, amaxD, pointerMode },
    { batchCount: 3 },
  );
  run(alpha, 0.5);
  const x = (i, j, s) => 0.5 * alpha[i] * ab(i, j, s) + 1.5 * c.at(i, j, s) + bias[i];
  expectMatrix(d, (i, j, s) => gelu(x(i, j, s)) / 8);
  expectMatrix(aux, (i, j, s) => -2 * x(i, j, s));
  expectClose(amaxD, [8 * Math.max(...d.data.filter(Number.isFinite).map(Math.abs))]);
});

test('the backward epilogues agree with finite differences and plain sums', () => {
  const aux = matrix(m, n, { seed: 8 });
  const bias = new Float32Array(m);
  const { a, b, d, desc, ab, run } = product({ epilogue: 'dgelu_bgrad', aux: aux.data, bias });
  const slope = (x) => (gelu(x + 1e-5) - gelu(x - 1e-5)) / 2e-5;
  const y = (i, j) => ab(i, j) * slope(aux.at(i, j));
  const sums = (length, count, term) =>
    Array.from({ length }, (_, i) => sum(count, (p) => term(i, p)));
  run();
  expectMatrix(d, y);
  expectClose(bias, sums(m, n, y));
  desc.epilogue = 'bgrada';
  run(0);
  expectClose(bias, sums(m, k, a.at));
  desc.epilogue = 'bgradb';
  run();
  expectClose(
    bias.subarray(0, n),
    sums(n, k, (j, p) => b.at(p, j)),
  );
  expectMatrix(d, ab);
});

test.each([
  ['f64', 'f64', 'f64', Float64Array.of(1, 2), Float64Array.of(15)],
  ['f32', 'f16', 'f16', Uint16Array.of(0x3c00, 0x4000), Uint16Array.of(0x4b80)],
  ['f32', 'bf16', 'f32', Uint16Array.of(0x3f80, 0x4000), Float32Array.of(15)],
  ['i32', 'i8', 'i32', Int8Array.of(1, 2), Int32Array.of(15)],
  ['i32', 'i8', 'i8', Int8Array.of(10, 20), Int8Array.of(127)],
  ['f32', 'f8_e4m3', 'f8_e4m3', Uint8Array.of(0x38, 0x40), Uint8Array.of(0x57)],
  ['f32', 'f8_e5m2', 'f32', Uint8Array.of(0x3c, 0x40), Float32Array.of(15)],
  ['f32', 'f8_e4m3_fnuz', 'f32', Uint8Array.of(0x40, 0x48), Float32Array.of(15)],
  ['f32', 'f8_e5m2_fnuz', 'f32', Uint8Array.of(0x40, 0x44), Float32Array.of(15)],
])('compute type %s multiplies %s into %s', (compute, from, to, x, expected) => {
  const d = expected.slice().fill(0);
  const [row, column, one] = [
    [from, 1, 2],
    [from, 2, 1],
    [to, 1, 1],
  ].map((list) => lt.matrixLayoutCreate(...list));
  lt.matmul(handle, lt.matmulDescCreate(compute), 3, x, row, x, column, 0, null, null, d, one);
  expect(d).toEqual(expected);
});

test('alpha 0 needs no A or B, an ldc of 0 repeats a column, and an empty D needs nothing', () => {
  const { a, b, d, desc } = product();
  const column = values(m);
  lt.matmul(
    handle,
    desc,
    0,
    null,
    a.layout,
    null,
    b.layout,
    2,
    column,
    lt.matrixLayoutCreate('f32', m, n, 0),
    d.data,
    d.layout,
  );
  expectMatrix(d, (i) => 2 * column[i]);
  const layout = (rows, cols) => lt.matrixLayoutCreate('f32', rows, cols);
  lt.matmul(handle, desc, 1, null, layout(0, k), null, b.layout, 1, null, null, null, layout(0, n));
  lt.matmul(
    handle,
    desc,
    1,
    null,
    layout(m, 0),
    null,
    layout(0, n),
    3,
    d.data,
    null,
    d.data,
    d.layout,
  );
  expectMatrix(d, (i) => 6 * column[i]);
});

test('on the device it is queued, reads scalars in stream order and outlives its arguments', async () => {
  const { a, b, d, desc, ab } = product({ pointerMode: 'device' });
  const stream = hip.streamCreate();
  const [A, B, D, alpha, beta, three] = [
    a.data,
    b.data,
    d.data,
    ...[9, 0, 3].map((x) => Float32Array.of(x)),
  ].map((host) => {
    const array = hip.malloc('f32', host.length);
    hip.memcpy(array, host);
    return array;
  });
  hip.memcpyAsync(alpha, three, stream);
  const run = () =>
    lt.matmul(
      handle,
      desc,
      alpha,
      A,
      a.layout,
      B,
      b.layout,
      beta,
      D,
      null,
      D,
      d.layout,
      null,
      null,
      0,
      stream,
    );
  run();
  hip.free(A);
  await stream.done();
  hip.memcpy(d.data, D);
  expectMatrix(d, (i, j) => 3 * ab(i, j));
  expectRefusal(run, 'invalid_value', /A must .* freed/);
});

test('a refusal names what is wrong, and leaves D untouched', () => {
  const refuses = (change, message, status = 'invalid_value') => {
    const problem = product();
    const before = problem.d.data.slice();
    change(problem);
    expectRefusal(problem.run, status, message);
    expect(problem.d.data).toEqual(before);
  };
  const set = Object.assign;
  refuses(({ b }) => set(b.layout, { rows: 5 }), 'matmul: op(A) is 37×23 and op(B) is 5×19');
  refuses(({ d }) => set(d.layout, { cols: 5 }), 'op(A) op(B) is 37×19 and D is 37×5');
  refuses(({ a }) => set(a.layout, { ld: 36 }), 'Adesc.ld must be at least rows (37), got 36');
  refuses(
    ({ a }) => set(a.layout, { batchCount: 2 }),
    'Adesc.batchCount is 2 and Ddesc.batchCount is 1',
  );
  refuses(({ a }) => set(a.layout, { ld: 2 ** 52 }), 'A must have a length of at least');
  refuses(
    ({ a }) => set(a, { data: a.data.subarray(0, 894) }),
    'A must have a length of at least 895, got 894',
  );
  refuses(
    ({ a }) => set(a, { data: new Float64Array(999) }),
    /A must be a Float32Array .* got Float64Array/,
  );
  refuses(({ b }) => structuredClone(b.data, { transfer: [b.data.buffer] }), /B must .* detached/);
  refuses(({ desc }) => set(desc, { epilogue: 'bias' }), /bias must be .* got null/);
  refuses(
    ({ desc }) => set(desc, { epilogue: 'bgrada', bias: values(m - 1) }),
    'bias must have a length of at least 37',
  );
  refuses(
    ({ desc }) => set(desc, { epilogue: 'gelu_aux', aux: values(m) }),
    'aux must have a length of at least 703',
  );
  refuses(({ desc }) => set(desc, { amaxD: values(0) }), 'amaxD must have a length of at least 1');
  refuses(({ desc }) => set(desc, { pointerMode: 'device' }), "in pointer mode 'device'");
  refuses(
    ({ b }) => set(b.layout, { type: 'i8' }),
    'no algorithm takes A of f32, B of i8',
    'not_supported',
  );
  expectRefusal(
    () => product().run(1, 0, { index: 2 }),
    'invalid_value',
    /algo.index must be 1 \(f32_/,
  );
});

test('matrixTransform scales, transposes, reorders and converts', () => {
  const options = { pad: 1, batchCount: 2 };
  const [a, b, c] = [
    matrix(n, m, options),
    matrix(m, n, { ...options, order: 'row', seed: 2 }),
    matrix(m, n, options),
  ];
  const desc = lt.matrixTransformDescCreate('f32', { transA: 'T' });
  lt.matrixTransform(handle, desc, 2, a.data, a.layout, 3, b.data, b.layout, c.data, c.layout);
  expectMatrix(c, (i, j, s) => 2 * a.at(j, i, s) + 3 * b.at(i, j, s));
  const bytes = new Int8Array(2);
  const [from, to] = [lt.matrixLayoutCreate('f32', 1, 2), lt.matrixLayoutCreate('i8', 2, 1)];
  lt.matrixTransform(
    handle,
    desc,
    1,
    Float32Array.of(2.5, -300),
    from,
    null,
    null,
    null,
    bytes,
    to,
  );
  expect([...bytes]).toEqual([2, -128]);
  expectRefusal(
    () => lt.matrixTransform(handle, desc, 1, bytes, to, 0, null, null, bytes, to),
    'invalid_value',
    'op(A) is 1×2 and C is 2×1',
  );
});

test('a batch that would never end is refused', () => {
  const x = Float32Array.of(1);
  const layout = lt.matrixLayoutCreate('f32', 1, 1, 1, { batchCount: 2 ** 50 });
  const desc = lt.matmulDescCreate('f32');
  expectRefusal(
    () => lt.matmul(handle, desc, 1, x, layout, x, layout, 0, null, null, x.slice(), layout),
    'invalid_value',
    'matmul: batchCount must be at most 2^32',
  );
});
