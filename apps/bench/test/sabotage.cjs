// Preloaded with --require, this puts a fault into rocblas's cgemm, which hipblas calls too.
const hip = require('@rocjs/hip-runtime');
const rocblas = require('@rocjs/rocblas');

const { cgemm } = rocblas;
const at = { transA: 1, lda: 8, beta: 11, C: 12, ldc: 13 };

/** Sets the real part of an element of a TypedArray or a device array. */
function poke(array, offset, value) {
  if (ArrayBuffer.isView(array)) array[2 * offset] = value;
  else hip.memcpy(array.subarray(offset, offset + 1), Float32Array.of(value, 0));
}

const faults = {
  conjugate: (values) => cgemm(...values.with(at.transA, 'T')),
  beta(values) {
    const onHost = typeof values[at.beta] === 'number';
    cgemm(...values.with(at.beta, onHost ? 0 : hip.malloc('cf32', 1)));
  },
  padding(values) {
    cgemm(...values);
    poke(values[at.C], values[at.ldc] - 1, 1);
  },
  end(values) {
    cgemm(...values);
    const C = values[at.C];
    if (ArrayBuffer.isView(C)) new Float32Array(C.buffer, C.byteOffset + C.byteLength, 1)[0] = 1;
  },
  device(values) {
    cgemm(...values);
    if (!ArrayBuffer.isView(values[at.C])) poke(values[at.C], 0, 12345);
  },
  hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  crash: () => process.kill(process.pid, 'SIGKILL'),
  message() {
    throw new Error('<a b="c"> & \u0001 ]]>\nnext line');
  },
};

rocblas.cgemm = (...values) => {
  if (process.env.FAULT === 'lda')
    return cgemm(...values.with(at.lda, Math.max(values[at.lda], 7)));
  if (process.env.FAULT === 'null' && values[at.C] === null) return undefined;
  const fault = faults[process.env.FAULT];
  return fault && values[at.C] ? fault(values) : cgemm(...values);
};
