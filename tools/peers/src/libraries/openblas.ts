import { join } from 'node:path';
import type { Library } from '../library.js';
import { bindFortran, loadShared } from './fortran-abi.js';
import { installFromPypi, pypiFolder } from './pypi.js';

const project = 'scipy-openblas32';

/** Current OpenBLAS, in the build that SciPy ships. */
export const openblas: Library = {
  name: 'openblas',
  install: () => installFromPypi(project),
  environment: (threads) => ({
    OPENBLAS_NUM_THREADS: String(threads),
    // Either can hold OpenBLAS below its best.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  }),
  async load() {
    const shared = loadShared(
      join(pypiFolder(project), 'scipy_openblas32/lib/libscipy_openblas.so'),
    );
    const ask = (what: string, type: string) =>
      shared.func(`scipy_openblas_get_${what}`, type, [])();
    return {
      identity: {
        version: ask('config', 'str').split(' ')[1],
        kernel: ask('corename', 'str'),
        threads: ask('num_threads', 'int'),
      },
      bind: (problem, operands) =>
        problem.precision.name.endsWith('Ex')
          ? undefined
          : bindFortran(shared, `scipy_${problem.precision.name}_`, problem, operands),
    };
  },
};
