import { join } from 'node:path';
import koffi from 'koffi';
import type { Call, Library } from '../library.js';
import type { Operands } from '../operands.js';
import type { Problem } from '../problem.js';
import { loadShared } from './fortran-abi.js';
import { installFromPypi, pypiFolder } from './pypi.js';

// Intel's last build on GNU OpenMP. The later ones need a SYCL runtime, and thread with TBB.
const project = 'onednn-cpu-gomp';
const release = '2023.2.0';

// The constants of dnnl_types.h.
const dataTypes = { bf16: 2, f32: 3, i32: 4, i8: 5 };
const roles = { source: 1, weights: 33, destination: 17 };
const cpuEngine = 1;
const inOrder = 1;
const unimplemented = 3;
const isaNames: Record<number, string> = {
  7: 'avx2',
  15: 'avx2_vnni',
  39: 'avx512_core',
  103: 'avx512_core_vnni',
  231: 'avx512_core_bf16',
};

type Shared = ReturnType<typeof loadShared>;

/** oneDNN is row-major, so it is given the transposed product, B^T A^T. Nothing is copied for that. */
function bindSgemm(shared: Shared, { values }: Problem, { A, B, C }: Operands): Call {
  const { transA, transB, m, n, k, alpha, lda, ldb, beta, ldc } = values;
  const target = shared.func(
    'int dnnl_sgemm(char, char, int64_t, int64_t, int64_t, float, void *, int64_t, void *, int64_t, float, void *, int64_t)',
  );
  const letters = [transB, transA].map((flag) => String(flag).charCodeAt(0));
  return { target, args: [...letters, n, m, k, alpha, B, ldb, A, lda, beta, C, ldc] };
}

/** The matmul primitive on the operands as they lie, so that it packs in every call, as we do. */
function matmulBinder(shared: Shared) {
  const check = (name: string, status: number) => {
    if (status !== 0) throw new Error(`dnnl_${name} failed with status ${status}`);
  };
  const attempt = (name: string, types: string, ...args: unknown[]) => {
    const made = [null];
    const status: number = shared.func(`int dnnl_${name}(_Out_ void **, ${types})`)(made, ...args);
    return { status, made: made[0] };
  };
  const create = (name: string, types: string, ...args: unknown[]): unknown => {
    const { status, made } = attempt(name, types, ...args);
    check(name, status);
    return made;
  };
  const engine = create('engine_create', 'int, size_t', cpuEngine, 0);
  const stream = create('stream_create', 'void *, uint32_t', engine, inOrder);
  const execute = shared.func('int dnnl_primitive_execute(void *, void *, int, void *)');
  const wait = shared.func('int dnnl_stream_wait(void *)');

  const describe = (type: unknown, sizes: unknown[], ld: unknown, trans: unknown) => {
    const dims = (list: unknown[]) => BigInt64Array.from(list, (size) => BigInt(Number(size)));
    const strides = dims(trans === 'N' ? [ld, 1] : [1, ld]);
    const dataType = dataTypes[type as keyof typeof dataTypes];
    return create(
      'memory_desc_create_with_strides',
      'int, void *, int, void *',
      2,
      dims(sizes),
      dataType,
      strides,
    );
  };

  return ({ values }: Problem, operands: Operands): Call | undefined => {
    const { transA, transB, m, n, k, alpha, aType, lda, ldb, beta, cType, ldc } = values;
    if (alpha !== 1 || beta !== 0) return undefined;
    const source = describe(aType, [n, k], ldb, transB);
    const weights = describe(aType, [k, m], lda, transA);
    const destination = describe(cType, [n, m], ldc, 'N');
    const name = 'matmul_primitive_desc_create';
    const pointers = Array(6).fill('void *').join();
    const { status, made } = attempt(
      name,
      pointers,
      engine,
      source,
      weights,
      null,
      destination,
      null,
    );
    // It has no bf16 without AVX-512.
    if (status === unimplemented) return undefined;
    check(name, status);
    const primitive = create('primitive_create', 'void *', made);
    const argument = (role: number, layout: unknown, array: unknown) => {
      const memory = create('memory_create', 'void *, void *, void *', layout, engine, array);
      return [BigInt(role), koffi.address(memory)];
    };
    const list = BigUint64Array.of(
      ...argument(roles.source, source, operands.B),
      ...argument(roles.weights, weights, operands.A),
      ...argument(roles.destination, destination, operands.C),
    );
    const target = () =>
      check('primitive_execute', execute(primitive, stream, 3, list) || wait(stream));
    return { target, args: [], memory: operands };
  };
}

/** oneDNN, for sgemm and for gemmEx in bf16 and int8. */
export const onednn: Library = {
  name: 'onednn',
  install: () => installFromPypi(project, release),
  environment: (threads) => ({
    OMP_NUM_THREADS: String(threads),
    // Either can hold oneDNN below its best.
    ONEDNN_MAX_CPU_ISA: undefined,
    DNNL_MAX_CPU_ISA: undefined,
  }),
  async load() {
    const folder = join(pypiFolder(project), `onednn_cpu_gomp-${release}.data/data/lib`);
    const shared = loadShared(join(folder, 'libdnnl.so.3'));
    const version: Int32Array = koffi.decode(shared.func('void *dnnl_version()')(), 'int', 3);
    const isa: number = shared.func('int dnnl_get_effective_cpu_isa()')();
    const bindMatmul = matmulBinder(shared);
    return {
      identity: {
        version: version.join('.'),
        kernel: isaNames[isa] ?? `ISA 0x${isa.toString(16)}`,
        threads: shared.func('int omp_get_max_threads()')(),
      },
      bind(problem, operands) {
        const { name } = problem.precision;
        if (name === 'sgemm') return bindSgemm(shared, problem, operands);
        return name === 'gemmEx' ? bindMatmul(problem, operands) : undefined;
      },
    };
  },
};
