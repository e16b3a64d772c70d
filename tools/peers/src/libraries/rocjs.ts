import type { Call, Library } from '../library.js';

/** Ours, as a user calls it: the public hipblas or rocsolver API on TypedArrays, with all its checks. */
export const rocjs: Library = {
  name: 'rocjs',
  environment: (threads) => ({ HIP_PLATFORM: 'cpu', ROCJS_NUM_THREADS: String(threads) }),
  async load() {
    const hip = await import('@rocjs/hip-runtime');
    const blas = await import('@rocjs/hipblas');
    const solver = await import('@rocjs/rocsolver');
    const { isa, threads } = hip.getDeviceProperties();
    const apis = [solver, blas].map((api) => ({ api, handle: api.createHandle() }));
    return {
      identity: { version: 'checkout', kernel: isa, threads },
      async encoder() {
        const { downloadModel, loadModel } = await import('@rocjs/embeddings');
        const { encoder } = loadModel(await downloadModel());
        return (sentences) => encoder.encode(sentences);
      },
      bind({ precision, parameters, values }, operands) {
        const owner = apis.find(({ api }) => precision.name in api);
        if (!owner) return undefined;
        const target: Call['target'] = Reflect.get(owner.api, precision.name);
        const args = parameters.map((parameter) =>
          parameter.role === 'operand'
            ? (operands[parameter.name] ?? operands[parameter.inPlaceOf ?? ''])
            : values[parameter.name],
        );
        return { target, args: [owner.handle, ...args] };
      },
    };
  },
};
