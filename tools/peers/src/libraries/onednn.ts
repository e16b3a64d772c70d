import koffi from 'koffi';
import type { Call, Library } from '../library.js';
import type { Operands } from '../operands.js';
import type { Problem } from '../problem.js';
import { loadShared, type Shared } from './fortran-abi.js';
import { installFromPypi, wheelLibrary } from './install.js';
import { type DataType, Dnnl } from './onednn-api.js';
import { type Factor, type Product, productOf, storedShape } from './product.js';

// Intel's last build with a native CPU engine. The later ones send each primitive through a SYCL queue.
const project = 'onednn-cpu-gomp';
const release = '2023.2.0';

const isaNames: Record<number, string> = {
  7: 'avx2',
  15: 'avx2_vnni',
  39: 'avx512_core',
  103: 'avx512_core_vnni',
  231: 'avx512_core_bf16',
};

/** The types of x and of the weights with which oneDNN can run a layer of each format. */
const layerTypes: Record<string, [x: DataType, weights: DataType][]> = {
  f32: [['f32', 'f32']],
  bf16: [
    ['f32', 'f32'],
    ['bf16', 'bf16'],
  ],
  int8: [
    ['f32', 'f32'],
    ['u8', 'i8'],
  ],
};

function bindSgemm(shared: Shared, { values }: Problem, { A, B, C }: Operands): Call {
  const { transA, transB, m, n, k, alpha, lda, ldb, beta, ldc } = values;
  const target = shared.func(
    'int dnnl_sgemm(char, char, int64_t, int64_t, int64_t, float, void *, int64_t, void *, int64_t, float, void *, int64_t)',
  );
  const letters = [transB, transA].map((flag) => String(flag).charCodeAt(0));
  const args = [...letters, n, m, k, alpha, B, ldb, A, lda, beta, C, ldc];
  return { kernel: 'dnnl_sgemm', target, args };
}

/** The matmul primitive on the operands as they lie, so that it packs in every call, as we do. */
function bindMatmul(dnnl: Dnnl, product: Product, batchCount: number, operands: Operands): Call[] {
  const tensor = (factor: Factor) => {
    const { type, rows, columns, transposed, ld } = factor;
    const sizes = [batchCount, rows, columns];
    const strides = [ld * storedShape(factor)[0], ...(transposed ? [1, ld] : [ld, 1])];
    const first = batchCount > 1 ? 0 : 1;
    const layout = dnnl.layout(type as DataType, sizes.slice(first), strides.slice(first));
    return { layout, memory: dnnl.memory(layout, operands[factor.operand]) };
  };
  const [left, right, result] = [
    tensor(product.left),
    tensor(product.right),
    tensor(product.result),
  ];
  const plan = dnnl.plan('matmul', left.layout, right.layout, result.layout);
  if (!plan) return [];
  const memories = { source: left.memory, weights: right.memory, destination: result.memory };
  return [{ kernel: plan.name, target: dnnl.runner(plan.descriptor, memories), args: [] }];
}

/**
 * A layer on weights that were reordered as the primitive likes them. oneDNN wants x as narrow as the
 * weights, which we do not: converting it is part of the call.
 */
function bindLayer(
  dnnl: Dnnl,
  kind: 'matmul' | 'inner_product',
  [xType, weightType]: [DataType, DataType],
  { left, right }: Product,
  { A, B, C }: Operands,
): Call[] {
  const [rows, inputs, outputs] = [left.rows, left.columns, right.columns];
  const rowMajor = (type: DataType, width: number) => dnnl.layout(type, [rows, width], [width, 1]);
  const [x, narrowX, y] = [
    rowMajor('f32', inputs),
    rowMajor(xType, inputs),
    rowMajor('f32', outputs),
  ];
  const order = (pair: number[]) => (kind === 'matmul' ? pair.toReversed() : pair);
  const sizes = order([outputs, inputs]);
  const plan = dnnl.plan(kind, narrowX, dnnl.layout(weightType, sizes), y);
  if (!plan) return [];

  const given = dnnl.layout('f32', sizes, order([inputs, 1]));
  const weights = dnnl.memory(plan.weights);
  const packing = { source: dnnl.memory(given, A), destination: weights };
  dnnl.runner(dnnl.planReorder(given, plan.weights), packing)();

  const wide = dnnl.memory(x, B);
  const source = xType === 'f32' ? wide : dnnl.memory(narrowX);
  const multiply = dnnl.runner(plan.descriptor, {
    source,
    weights,
    destination: dnnl.memory(y, C),
  });
  const kernel = `${plan.name}, ${weightType} weights`;
  if (source === wide) return [{ kernel, target: multiply, args: [] }];
  const narrow = dnnl.runner(dnnl.planReorder(x, narrowX), { source: wide, destination: source });
  const target = () => {
    narrow();
    multiply();
  };
  return [{ kernel, target, args: [] }];
}

/** oneDNN, for products in f32, bf16 and int8. */
export const onednn: Library = {
  name: 'onednn',
  accepts: (problem) =>
    process.arch === 'x64' && ['f32', 'bf16', 'i8'].includes(productOf(problem)?.left.type ?? ''),
  install: () => installFromPypi(project, release),
  environment: ({ threads }) => ({
    OMP_NUM_THREADS: String(threads),
    // Either can hold oneDNN below its best.
    ONEDNN_MAX_CPU_ISA: undefined,
    DNNL_MAX_CPU_ISA: undefined,
  }),
  async load() {
    const shared = loadShared(wheelLibrary(project, 'libdnnl.so.3'));
    const version: Int32Array = koffi.decode(shared.func('void *dnnl_version()')(), 'int', 3);
    const isa: number = shared.func('int dnnl_get_effective_cpu_isa()')();
    const dnnl = new Dnnl(shared);
    return {
      identity: {
        version: version.join('.'),
        kernel: isaNames[isa] ?? `ISA 0x${isa.toString(16)}`,
        threads: shared.func('int omp_get_max_threads()')(),
      },
      bind(problem, operands) {
        dnnl.release();
        const product = productOf(problem) as Product;
        const calls = bindMatmul(dnnl, product, problem.batchCount, operands);
        if (problem.functionName === 'sgemm') calls.push(bindSgemm(shared, problem, operands));
        for (const types of layerTypes[problem.case.prepacked ?? ''] ?? []) {
          for (const kind of ['matmul', 'inner_product'] as const) {
            calls.push(...bindLayer(dnnl, kind, types, product, operands));
          }
        }
        return calls;
      },
    };
  },
};
