// Uses up the memory that the process may have, and reports how calls that need more then end.
import { writeFileSync } from 'node:fs';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import * as la from '@rocjs/hipblas/linalg';
import * as lt from '@rocjs/hipblaslt';

const most = 2 ** 24;
const [a, b] = [new Float32Array(most), new Float32Array(most)];
const [x, y] = [hip.malloc('f32', most), hip.malloc('f32', most)];
const [handle, queued, stream] = [blas.createHandle(), blas.createHandle(), hip.streamCreate()];
blas.setStream(queued, stream);
const column = (n: number) => ({ data: a.subarray(0, n), shape: [n, 1] });

/** Each needs memory in proportion to n. */
const calls: Record<string, (n: number) => unknown> = {
  malloc: (n) => hip.free(hip.malloc('f32', n)),
  mallocManaged: (n) => hip.free(hip.mallocManaged('f32', n)),
  hostMalloc: (n) => hip.free(hip.hostMalloc('f32', n)),
  fromF16: (n) => hip.fromF16(new Uint16Array(a.buffer, 0, n)),
  'a strided sgemv': (n) => blas.sgemv(handle, 'T', n / 2, 2, 1, a, n / 2, b, 2, 0, b, 1),
  'a queued sgemv': (n) => {
    blas.sgemv(queued, 'T', n / 2, 2, 1, x, n / 2, y, 2, 0, y, 1);
    return stream.done();
  },
  sgels: (n) => blas.sgels(handle, 'N', 1, n, 1, a.fill(1, 0, n), 1, b, n),
  linear: (n) => lt.linear({ data: a.subarray(0, n), shape: [n / 16, 16] }).dispose(),
  matmul: (n) => la.matmul(column(n), [1]),
  qrAsync: (n) => la.qrAsync(column(n)),
};

async function outcomes(n: number): Promise<Record<string, unknown>> {
  const found: Record<string, unknown> = {};
  for (const [name, call] of Object.entries(calls)) {
    try {
      await call(n);
      found[name] = 'success';
    } catch (error) {
      found[name] = (error as { status?: string }).status ?? String(error);
    }
  }
  return found;
}

const before = await outcomes(64);
// The engine ends the process if it cannot grow its own heap, so that much is left to it.
const spare = hip.malloc('u8', 2 ** 24);
const ballast: hip.DeviceArray[] = [];
for (let bytes = 2 ** 30; bytes >= 2 ** 22; ) {
  try {
    ballast.push(hip.malloc('u8', bytes));
  } catch {
    bytes /= 2;
  }
}
hip.free(spare);
const during = await outcomes(most);
for (const memory of ballast) hip.free(memory);
writeFileSync('report.json', JSON.stringify({ before, during, after: await outcomes(2 ** 16) }));
