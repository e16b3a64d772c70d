// A user's program. It is compiled against the installed tarballs twice: as sgemm.mts, which
// imports them, and as sgemm.cts, which requires them.
import { deepStrictEqual, throws } from 'node:assert';
import * as hip from '@rocjs/hip-runtime';
import * as hipblas from '@rocjs/hipblas';
import * as rocblas from '@rocjs/rocblas';

const [m, n, k] = [67, 45, 131];

// Small integers, so that every sum is exact in any order.
const a = Float32Array.from({ length: m * k }, (_, i) => (i % 7) - 3);
const b = Float32Array.from({ length: k * n }, (_, i) => (i % 5) + 1);
const expected = Float32Array.from({ length: m * n }, (_, at) => {
  const [row, column] = [at % m, Math.floor(at / m)];
  let sum = 0;
  for (let p = 0; p < k; p++) sum += a[row + p * m] * b[p + column * k];
  return 2 * sum + 3;
});

const onHost = new Float32Array(m * n).fill(1);
rocblas.sgemm(rocblas.createHandle(), 'N', 'N', m, n, k, 2, a, m, b, k, 3, onHost, m);
deepStrictEqual(onHost, expected);

// A device array works only if all three packages share one runtime.
const handle = hipblas.createHandle();
const onDevice = hip.malloc('f32', m * n);
hip.memcpy(onDevice, onHost.fill(1));
hipblas.sgemm(handle, 'N', 'N', m, n, k, 2, a, m, b, k, 3, onDevice, m);
hip.memcpy(onHost, onDevice);
deepStrictEqual(onHost, expected);

throws(() => {
  // @ts-expect-error The shipped types must reject a Float64Array, as the library does.
  hipblas.sgemm(handle, 'N', 'N', m, n, k, 1, new Float64Array(a), m, b, k, 0, onHost, m);
}, /sgemm/);
