// Uses every addon once, and prints the ISA that the runtime chose.
const assert = require('node:assert/strict');
const hip = require('@rocjs/hip-runtime');
const blas = require('@rocjs/hipblas');
const { solve } = require('@rocjs/hipblas/linalg');
const lt = require('@rocjs/hipblaslt');
const roctracer = require('@rocjs/roctracer');
const roctx = require('@rocjs/roctx');

const n = 150;
const ones = new Float32Array(n * n).fill(1);
const allEqual = (array, value) => assert.deepEqual(new Set(array), new Set([value]));

const handle = blas.createHandle();
const stream = hip.streamCreate();
const [a, c] = [hip.malloc('f32', n * n), hip.malloc('f32', n * n)];
const product = new Float32Array(n * n);
hip.memcpy(a, ones);
blas.setStream(handle, stream);
blas.sgemm(handle, 'N', 'T', n, n, n, 2, a, n, a, n, 0, c, n);
hip.streamSynchronize(stream);
hip.memcpy(product, c);
allEqual(product, 2 * n);
assert.equal(blas.snrm2(handle, n * n, ones, 1), n);

const x = solve(
  [
    [2, 0],
    [1, 4],
  ],
  [2, 5],
);
allEqual(x.data, 1);

const layer = lt.linear({ data: ones, shape: [n, n] }, { activation: 'relu' });
allEqual(layer.run({ data: ones, shape: [n, n] }).data, n);

assert.equal(roctx.rangePush('range'), 0);
assert.ok(roctracer.getTimestamp() > 0);
roctx.rangePop();

console.log(`${hip.getDeviceProperties(0).isa}: all right`);
