import type { Call, Library } from '../library.js';

/** Ours, as a user calls it: the public hipblas API on TypedArrays, with all its checks. */
export const rocjs: Library = {
  name: 'rocjs',
  environment: (threads) => ({ HIP_PLATFORM: 'cpu', ROCJS_NUM_THREADS: String(threads) }),
  async load() {
    const hip = await import('@rocjs/hip-runtime');
    const blas = await import('@rocjs/hipblas');
    const { isa, threads } = hip.getDeviceProperties();
    const handle = blas.createHandle();
    return {
      identity: { version: 'checkout', kernel: isa, threads },
      bind({ precision, parameters, values }, operands) {
        const target: Call['target'] | undefined = Reflect.get(blas, precision.name);
        const args = parameters.map(({ name }) => operands[name] ?? values[name]);
        return target && { target, args: [handle, ...args] };
      },
    };
  },
};
