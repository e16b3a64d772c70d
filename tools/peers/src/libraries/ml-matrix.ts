import type { Library } from '../library.js';
import { installFromNpm, requireInstalled } from './install.js';
import { type Factor, type Product, productOf, storedShape } from './product.js';

const name = 'ml-matrix';

/** What we use of the package, which is not there when types are checked. */
interface Matrix {
  mmul(other: Matrix): Matrix;
  transpose(): Matrix;
  to1DArray(): number[];
}
interface Package {
  Matrix: { from1DArray(rows: number, columns: number, data: unknown): Matrix };
}

/** Pure JavaScript. It computes in f64 whatever it is given, on matrices of its own. */
export const mlMatrix: Library = {
  name,
  context: true,
  accepts: (problem) => problem.case.context === true && productOf(problem) !== undefined,
  install: () => installFromNpm(name),
  async load() {
    const { Matrix } = requireInstalled<Package>(name);
    const { version } = requireInstalled<{ version: string }>(
      name,
      `./node_modules/${name}/package.json`,
    );
    return {
      identity: { version, kernel: 'JavaScript', threads: 1 },
      bind(problem, operands) {
        const { left, right } = productOf(problem) as Product;
        const matrix = (factor: Factor) => {
          const stored = Matrix.from1DArray(...storedShape(factor), operands[factor.operand]);
          return factor.transposed ? stored.transpose() : stored;
        };
        const [a, b] = [matrix(left), matrix(right)];
        let result: Matrix | undefined;
        const target = () => {
          result = a.mmul(b);
        };
        const deliver = () => operands.C?.set(result?.to1DArray() ?? []);
        return [{ kernel: 'mmul', target, args: [], deliver }];
      },
    };
  },
};
