// Compiles and launches a kernel, as a user of the installed packages would.
import { deepStrictEqual } from 'node:assert';
import * as hip from '@rocjs/hip-runtime';

process.env.ROCJS_CACHE_DIR = 'cache';

const source = `
  __global__ void saxpy(int n, float a, const float* x, float* y) {
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i < n) y[i] += a * x[i];
  }`;
const n = 1000;
const x = Float32Array.from({ length: n }, (_, i) => i);
const y = new Float32Array(n);
const [dX, dY] = [hip.malloc('f32', n), hip.malloc('f32', n)];
const stream = hip.streamCreate();
hip.memcpy(dX, x);
hip.memcpy(dY, x);

const saxpy = hip.compile(source).getFunction('saxpy', ['i32', 'f32', 'f32*', 'f32*']);
hip.launchKernel(
  saxpy,
  { grid: Math.ceil(n / 256), block: 256, sharedMemBytes: 0, stream },
  n,
  2,
  dX,
  dY,
);
hip.memcpy(y, dY);
deepStrictEqual(
  y,
  x.map((value) => 3 * value),
);
