import type { Call, Library } from '../library.js';

/** Ours, as a user calls it: the public API on TypedArrays, with all its checks. */
export const rocjs: Library = {
  name: 'rocjs',
  accepts: () => true,
  environment: ({ threads, isa }) => ({
    HIP_PLATFORM: 'cpu',
    ROCJS_NUM_THREADS: String(threads),
    ...(isa && { ROCJS_ISA: isa }),
  }),
  async load() {
    const hip = await import('@rocjs/hip-runtime');
    const blas = await import('@rocjs/hipblas');
    const { linear } = await import('@rocjs/hipblaslt');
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
      bind({ case: { prepacked }, functionName, parameters, values }, operands) {
        if (prepacked) {
          const tensor = (name: string, rows: string) => ({
            data: operands[name] as Float32Array,
            shape: [Number(values[rows]), Number(values.k)],
          });
          const layer = linear(tensor('A', 'm'), { weights: prepacked });
          const [x, y] = [tensor('B', 'n'), operands.C as Float32Array];
          return [
            {
              kernel: 'linear',
              target: () => layer.run(x, y),
              args: [],
              release: () => layer.dispose(),
            },
          ];
        }
        const owner = apis.find(({ api }) => functionName in api);
        if (!owner) return [];
        const target: Call['target'] = Reflect.get(owner.api, functionName);
        const args = parameters.map((parameter) =>
          parameter.role === 'operand'
            ? (operands[parameter.name] ?? operands[parameter.inPlaceOf ?? ''])
            : values[parameter.name],
        );
        return [{ kernel: functionName, target, args: [owner.handle, ...args] }];
      },
    };
  },
};
