import { join } from 'node:path';
import { isWorkload } from '../embeddings/workloads.js';
import type { Library } from '../library.js';
import { bindFortran, loadShared } from './fortran-abi.js';
import { folderOf, installFromPypi } from './install.js';

const project = 'scipy-openblas32';

/** Current OpenBLAS, in the build that SciPy ships, which has no bf16 or int8. */
export const openblas: Library = {
  name: 'openblas',
  accepts: (problem) => !isWorkload(problem) && problem.case.routine !== 'gemm_ex',
  install: () => installFromPypi(project),
  environment: ({ threads, isa }) => ({
    OPENBLAS_NUM_THREADS: String(threads),
    // Either can hold OpenBLAS below its best.
    OPENBLAS_CORETYPE: isa && 'Haswell',
    OPENBLAS_L2_SIZE: undefined,
  }),
  async load(threads) {
    const shared = loadShared(join(folderOf(project), 'scipy_openblas32/lib/libscipy_openblas.so'));
    const ask = (what: string, type: string) =>
      shared.func(`scipy_openblas_get_${what}`, type, [])();
    // The variable gives no more threads than there are cores.
    shared.func('void scipy_openblas_set_num_threads(int)')(threads);
    return {
      identity: {
        version: ask('config', 'str').split(' ')[1],
        kernel: ask('corename', 'str'),
        threads: ask('num_threads', 'int'),
      },
      bind: (problem, operands) => bindFortran(shared, 'scipy_', problem, operands),
    };
  },
};
