import koffi from 'koffi';
import { isWorkload } from '../embeddings/workloads.js';
import type { Call, Library } from '../library.js';
import { allocate, type Operands } from '../operands.js';
import type { Problem } from '../problem.js';
import { bindFortran, callFortran, loadShared, type Shared } from './fortran-abi.js';
import { installFromPypi, wheelLibrary } from './install.js';

const Version = koffi.struct({
  numbers: koffi.array('int', 4),
  status: 'str',
  build: 'str',
  processor: 'str',
  platform: 'str',
});

/** What Fortran's pointers lead to: a letter, an integer, or the array itself. */
function pointees(...values: unknown[]): ArrayBufferView[] {
  return values.map((value) => {
    if (typeof value === 'string') return Buffer.from(value);
    return typeof value === 'number' ? Int32Array.of(value) : (value as ArrayBufferView);
  });
}

/** gemm in bf16 or int8. MKL takes an 8-bit B as unsigned. */
function bindGemmEx(shared: Shared, { values }: Problem, operands: Operands): Call {
  const { transA, transB, m, n, k, lda, ldb, ldc, aType } = values;
  const { A, B, C } = operands;
  const [alpha, beta] = [values.alpha, values.beta].map((x) => Float32Array.of(Number(x)));
  if (aType === 'bf16') {
    const memory = pointees(transA, transB, m, n, k, alpha, A, lda, B, ldb, beta, C, ldc);
    return callFortran(shared, 'gemm_bf16bf16f32_', memory, operands);
  }
  const memory = pointees(
    transA,
    transB,
    'F',
    m,
    n,
    k,
    alpha,
    A,
    lda,
    0,
    B,
    ldb,
    0,
    beta,
    C,
    ldc,
    0,
  );
  return callFortran(shared, 'gemm_s8u8s32_', memory, operands);
}

/** A layer, with its weights packed in f32. */
function bindPacked(shared: Shared, { values }: Problem, operands: Operands): Call {
  const { transA, transB, m, n, k, lda, ldb, ldc } = values;
  const { A, B, C } = operands;
  const now = (symbol: string, result: string, memory: ArrayBufferView[]) =>
    shared.func(symbol, result, Array(memory.length).fill('void *'))(...memory);
  const bytes = Number(now('sgemm_pack_get_size_', 'size_t', pointees('A', m, n, k)));
  const room = allocate('i8', bytes + 64);
  const packed = room.subarray(64 - Number(koffi.address(room) % 64n));
  now('sgemm_pack_', 'void', pointees('A', transA, m, n, k, Float32Array.of(1), A, lda, packed));
  const memory = pointees('P', transB, m, n, k, packed, lda, B, ldb, Float32Array.of(0), C, ldc);
  return callFortran(shared, 'sgemm_compute_', memory, operands);
}

/** Current oneMKL as Intel ships it, on Intel's OpenMP. It chooses its kernels by the CPU's vendor too. */
export const mkl: Library = {
  name: 'mkl',
  accepts: (problem) => process.arch === 'x64' && !isWorkload(problem),
  install() {
    installFromPypi('mkl');
    installFromPypi('intel-openmp');
  },
  environment: ({ threads }) => ({
    MKL_NUM_THREADS: String(threads),
    OMP_NUM_THREADS: String(threads),
    // The GNU interface returns a complex result by value, as OpenBLAS does.
    MKL_INTERFACE_LAYER: 'GNU,LP64',
    MKL_THREADING_LAYER: 'INTEL',
    // Either can hold MKL below its best.
    MKL_ENABLE_INSTRUCTIONS: undefined,
    MKL_CBWR: undefined,
  }),
  async load(threads) {
    const openMp = loadShared(wheelLibrary('intel-openmp', 'libiomp5.so'), { global: true });
    const shared = loadShared(wheelLibrary('mkl', 'libmkl_rt.so'));
    // Left to choose, it takes no more threads than there are cores.
    const taken = shared.func('int MKL_Get_Max_Threads()');
    if (taken() < threads) shared.func('void MKL_Set_Dynamic(int)')(0);
    const version = { numbers: [], processor: '' };
    shared.func('MKL_Get_Version', 'void', [koffi.out(koffi.pointer(Version))])(version);
    return {
      identity: {
        version: version.numbers.slice(0, 3).join('.'),
        kernel: version.processor,
        threads: Math.min(taken(), openMp.func('int omp_get_max_threads()')()),
      },
      bind(problem, operands) {
        if (problem.case.routine === 'gemm_ex') return [bindGemmEx(shared, problem, operands)];
        const calls = bindFortran(shared, '', problem, operands);
        return problem.case.prepacked ? [...calls, bindPacked(shared, problem, operands)] : calls;
      },
    };
  },
};
