// Calls any BLAS or LAPACK with 32-bit integers by gfortran's conventions: arguments by pointer,
// a result by value.
import { type ElementType, elementTypes, typeOf } from '@rocjs/blas-spec';
import koffi from 'koffi';
import type { Case, Value } from '../case.js';
import type { Call } from '../library.js';
import { allocate, type Operands } from '../operands.js';
import { type Problem, partsOf, resolve } from '../problem.js';

export type Shared = ReturnType<typeof koffi.load>;

/** Workspace for each row or column: more than any of LAPACK's block sizes asks for. */
const workPerRow = 512;

const cTypes = { Float32Array: 'float', Float64Array: 'double', Int32Array: 'int' };

/** koffi calls on a stack of its own, by default too small for a threaded factorisation. */
const stackBytes = 8 << 20;

/** Opens a shared library. */
export function loadShared(path: string, options: { global?: boolean } = {}): Shared {
  const config = koffi.config();
  if (config.sync_stack_size !== stackBytes)
    koffi.config({ ...config, sync_stack_size: stackBytes });
  return koffi.load(path, options);
}

function returnType(type: ElementType | undefined) {
  if (!type) return 'void';
  const part = cTypes[elementTypes[type].array as keyof typeof cTypes];
  return elementTypes[type].complex ? koffi.struct({ re: part, im: part }) : part;
}

/** The memory that each Fortran argument points to. */
export function fortranArguments(problem: Problem, operands: Operands): ArrayBufferView[] {
  const { parameters, precision, values } = problem;
  const workLength = workPerRow * problem.longestSize;
  const names = problem.case.fortranArguments ?? parameters.map(({ name }) => name);
  return names.map((name) => {
    if (name === 'work') return allocate(typeOf(precision, { type: 'T' }), workLength);
    if (name === 'lwork') return Int32Array.of(workLength);
    if (name === 'info' && !(name in operands)) return new Int32Array(1);
    const parameter = parameters.find((candidate) => candidate.name === name);
    if (!parameter) throw new Error(`${precision.name} takes no ${name}`);
    if (parameter.role === 'flag') return Buffer.from(String(values[name]));
    if (parameter.role !== 'scalar') return operands[name] ?? Int32Array.of(Number(values[name]));
    const scalar = allocate(typeOf(precision, parameter), 1);
    scalar.set(partsOf(values[name]).slice(0, scalar.length));
    return scalar;
  });
}

/** A call of `symbol`, whose arguments point to `memory`. */
export function callFortran(
  shared: Shared,
  symbol: string,
  memory: ArrayBufferView[],
  operands: Operands,
  returns?: ElementType,
): Call {
  // Operands travel as TypedArrays, as ours do. The rest travel as numeric addresses, which makes
  // a tiny call as cheap as one through CBLAS; as TypedArrays they would add half again.
  const arrays: ArrayBufferView[] = Object.values(operands);
  const args = memory.map((view) => (arrays.includes(view) ? view : Number(koffi.address(view))));
  const types = args.map((arg) => (typeof arg === 'number' ? 'uintptr_t' : 'void *'));
  return { kernel: symbol, target: shared.func(symbol, returnType(returns), types), args, memory };
}

/** A batch as a loop in JavaScript over the plain routine, with every address worked out before. */
function loopOverBatch(shared: Shared, symbol: string, problem: Problem, operands: Operands): Call {
  const { batchCount, values } = problem;
  const plain = problem.parameters.filter(({ role }) => role !== 'stride' && role !== 'batchCount');
  const memory = fortranArguments({ ...problem, parameters: plain }, operands);
  const { target, args } = callFortran(shared, symbol, memory, {});
  const members = Array.from({ length: batchCount }, (_, member) =>
    plain.map((parameter, i) => {
      if (parameter.role !== 'operand') return args[i];
      const { bytes } = elementTypes[typeOf(problem.precision, parameter)];
      return Number(args[i]) + member * bytes * Number(values[parameter.stride]);
    }),
  );
  const loop = () => {
    for (const member of members) target(...member);
  };
  return { kernel: `a loop of ${symbol}`, target: loop, args: [], memory };
}

/** A product with one column or row as the gemv that it is. */
function asGemv({ values, case: source }: Problem, { A, B, C }: Operands) {
  const { transA, transB, m, n, k, lda, ldb, ldc } = values as Record<string, Value>;
  if ((m !== 1 && n !== 1) || !'sd'.includes(source.precision)) return undefined;
  const [matrix, x, plain, length, ld, incx, incy] =
    n === 1
      ? [A, B, transA === 'N', m, lda, transB === 'N' ? 1 : ldb, 1]
      : [B, A, transB !== 'N', n, ldb, transA === 'N' ? lda : 1, ldc];
  const shape = plain ? { transA: 'N', m: length, n: k } : { transA: 'T', m: k, n: length };
  const gemv = { ...shape, alpha: values.alpha, beta: values.beta, lda: ld, incx, incy };
  return {
    problem: resolve({
      routine: 'gemv',
      precision: source.precision,
      values: gemv as Case['values'],
    }),
    operands: { A: matrix, x, y: C } as Operands,
  };
}

/** The ways to solve a problem with a BLAS and LAPACK whose symbols start with `prefix`. */
export function bindFortran(
  shared: Shared,
  prefix: string,
  problem: Problem,
  operands: Operands,
): Call[] {
  const name = prefix + problem.precision.name;
  const call = (symbol: string) =>
    callFortran(shared, symbol, fortranArguments(problem, operands), operands, problem.returns);
  if (problem.batchCount > 1) {
    return [call(`${name}_batch_strided_`), loopOverBatch(shared, `${name}_`, problem, operands)];
  }
  const gemv = problem.case.routine === 'gemm' && asGemv(problem, operands);
  return [
    call(`${name}_`),
    ...(gemv ? bindFortran(shared, prefix, gemv.problem, gemv.operands) : []),
  ];
}
