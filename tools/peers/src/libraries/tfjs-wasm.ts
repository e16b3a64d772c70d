import type { Library } from '../library.js';
import { installFromNpm, requireInstalled } from './install.js';
import { type Factor, type Product, productOf, storedShape } from './product.js';

const [name, core] = ['@tensorflow/tfjs-backend-wasm', '@tensorflow/tfjs-core'];

/** What we use of the packages, which are not there when types are checked. */
interface Tensor {
  dataSync(): Float32Array;
  dispose(): void;
}
interface Core {
  version_core: string;
  enableProdMode(): void;
  env(): { getAsync(flag: string): Promise<unknown> };
  setBackend(name: string): Promise<boolean>;
  tensor(data: unknown, shape: number[]): Tensor;
  matMul(a: Tensor, b: Tensor, transposeA: boolean, transposeB: boolean): Tensor;
}

/** TensorFlow.js on WebAssembly. Operands and results stay in its memory: no copy is timed. */
export const tfjsWasm: Library = {
  name: 'tfjs-wasm',
  context: true,
  accepts: (problem) => problem.case.context === true && productOf(problem)?.left.type === 'f32',
  install: () => installFromNpm(name, core),
  async load() {
    const tf = requireInstalled<Core>(name, core);
    tf.enableProdMode();
    requireInstalled(name);
    if (!(await tf.setBackend('wasm'))) throw new Error('the wasm backend did not start');
    const simd = await tf.env().getAsync('WASM_HAS_SIMD_SUPPORT');
    return {
      identity: { version: tf.version_core, kernel: simd ? 'wasm simd' : 'wasm', threads: 1 },
      bind(problem, operands) {
        const { left, right } = productOf(problem) as Product;
        const tensor = (factor: Factor) =>
          tf.tensor(operands[factor.operand]?.slice(), storedShape(factor));
        const [a, b] = [tensor(left), tensor(right)];
        let result: Tensor | undefined;
        return [
          {
            kernel: 'matMul',
            target() {
              result?.dispose();
              result = tf.matMul(a, b, left.transposed, right.transposed);
            },
            args: [],
            deliver: () => operands.C?.set(result?.dataSync() ?? []),
            release() {
              for (const each of [a, b, result]) each?.dispose();
            },
          },
        ];
      },
    };
  },
};
