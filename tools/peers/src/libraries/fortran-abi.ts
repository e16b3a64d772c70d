// Calls any BLAS or LAPACK with 32-bit integers by gfortran's conventions: arguments by pointer,
// a result by value.
import { type ElementType, elementTypes, typeOf } from '@rocjs/blas-spec';
import koffi from 'koffi';
import type { Call } from '../library.js';
import { allocate, type Operands } from '../operands.js';
import { type Problem, partsOf } from '../problem.js';

type Shared = ReturnType<typeof koffi.load>;

/** Workspace for each row or column: more than any of LAPACK's block sizes asks for. */
const workPerRow = 512;

const cTypes = { Float32Array: 'float', Float64Array: 'double', Int32Array: 'int' };

/** Opens a shared library. */
export function loadShared(path: string): Shared {
  // koffi calls on a stack of its own, by default too small for a threaded factorisation.
  koffi.config({ ...koffi.config(), sync_stack_size: 8 << 20 });
  return koffi.load(path);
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

/** A problem as a call of `symbol`. */
export function bindFortran(
  shared: Shared,
  symbol: string,
  problem: Problem,
  operands: Operands,
): Call {
  const memory = fortranArguments(problem, operands);
  // Operands travel as TypedArrays, as ours do. The rest travel as numeric addresses, which makes
  // a tiny call as cheap as one through CBLAS; as TypedArrays they would add half again.
  const arrays: ArrayBufferView[] = Object.values(operands);
  const args = memory.map((view) => (arrays.includes(view) ? view : Number(koffi.address(view))));
  const types = args.map((arg) => (typeof arg === 'number' ? 'uintptr_t' : 'void *'));
  return { target: shared.func(symbol, returnType(problem.returns), types), args, memory };
}
