// A little of everything, on the main thread, in a worker and in a child process.
const { execFileSync } = require('node:child_process');
const { isMainThread, Worker } = require('node:worker_threads');
const hip = require('@rocjs/hip-runtime');
const blas = require('@rocjs/rocblas');
const roctx = require('@rocjs/roctx');

const handle = blas.createHandle();
const [m, n, k] = [48, 32, 16];
const sgemm = (a, b, c) => blas.sgemm(handle, 'N', 'N', m, n, k, 1, a, m, b, k, 0, c, m);
const operands = [m * k, k * n, m * n].map((length) => new Float32Array(length));

if (!isMainThread) {
  roctx.range('worker', () => blas.sscal(handle, 100, 2, operands[0], 1));
} else if (process.argv[2] === 'child') {
  roctx.range('child', () => blas.sdot(handle, 100, operands[0], 1, operands[1], 1));
} else {
  roctx.range('direct', () => sgemm(...operands));

  const stream = hip.streamCreate();
  const onDevice = operands.map(({ length }) => hip.malloc('f32', length));
  for (const [i, array] of onDevice.entries()) hip.memcpy(array, operands[i]);
  blas.setStream(handle, stream);
  roctx.range('queued', () => sgemm(...onDevice));
  hip.streamSynchronize(stream);

  const [first, second] = [roctx.rangeStart('first'), roctx.rangeStart('second')];
  roctx.rangeStop(first);
  roctx.mark('between');
  roctx.rangeStop(second);
  for (const name of require('./names.json'))
    roctx.range(name, () => blas.sasum(handle, 1, operands[0], 1));

  execFileSync(process.execPath, [__filename, 'child']);
  new Worker(__filename).on('exit', () => {
    console.log('to stdout');
    console.error('to stderr');
    process.exitCode = 7;
  });
}
