// From a case to the function that it names and the values of that function's arguments.
import {
  clientFunction,
  evaluate,
  extent,
  type Form,
  formsOf,
  functionName,
  type Operand,
  operandsOf,
  type Parameter,
  type Precision,
  parameters,
  parseClientType,
  precisionsIn,
  type Routine,
  typeOf,
} from '@rocjs/blas-spec';
import type { Library } from '../libraries.js';
import type { Case } from './case.js';
import { corrections, isSelfProduct, standIn } from './dialects.js';
import { askedTypes, findPrecision, noSuchPrecision } from './precision.js';
import { valuesOf } from './values.js';

/** A scalar's value. One with no imaginary part is a number. */
export type Coefficient = number | readonly [re: number, im: number];

/** What a value of `-f` names. */
export interface ClientFunction {
  routine: Routine;
  form: Form;
  parameters: Parameter[];
}

/** A call, short of its arrays. */
export interface Problem extends ClientFunction {
  /** The function's exported name. */
  name: string;
  precision: Precision;
  /** The value of every parameter but the operands. */
  values: Record<string, string | Coefficient>;
  /** 1 in the plain form. */
  batchCount: number;
  /** Where one array is passed for two operands, as in place: the one it belongs to, and the other. */
  shared?: { owner: Operand; guest: Operand };
  /** Set where an `Ex` function is to be called with types that it does not have. */
  unsupported?: Error;
  /** The name of the data to fill operands with. */
  initialization: string;
}

const functionsByLibrary = new WeakMap<Library, Map<string, ClientFunction>>();

/** The routine and form of each value of `-f`. */
export function clientFunctions(library: Library): Map<string, ClientFunction> {
  let functions = functionsByLibrary.get(library);
  if (functions) return functions;
  functions = new Map();
  for (const routine of library.routines) {
    for (const form of formsOf(routine)) {
      const found = { routine, form, parameters: parameters(routine, form) };
      functions.set(clientFunction(routine, form), found);
    }
  }
  functionsByLibrary.set(library, functions);
  return functions;
}

/** The two operands that a case passes one array for, if it does and they can have one. */
function sharedOperands(library: Library, problem: Problem, input: Case): Problem['shared'] {
  const { routine, precision, values } = problem;
  const operands = operandsOf(routine);
  const [x, y] = operands;
  if (x && y && isSelfProduct(routine, input)) return { owner: y, guest: x };

  const owner = operands.find(({ inPlaceOf }) => inPlaceOf);
  const guest = operands.find(({ name }) => name === owner?.inPlaceOf);
  if (!owner || !guest || !library.dialect.inPlace(routine, input)) return undefined;
  if (typeOf(precision, owner) !== typeOf(precision, guest)) return undefined;
  // A case may be about the output's own leading dimension being too small.
  const { layout } = owner;
  const tooSmall =
    layout.kind === 'matrix' && evaluate(`${layout.step} < (${layout.rows})`, values);
  return tooSmall ? undefined : { owner, guest };
}

/** One array has one leading dimension and one stride: the guest's, unless outputs would overlap. */
function shareLayout({ shared, values }: Problem): void {
  if (!shared) return;
  const { owner, guest } = shared;
  if ('step' in owner.layout && 'step' in guest.layout) {
    values[owner.layout.step] = values[guest.layout.step] as number;
  }
  if (!(owner.stride in values)) return;
  const stride = Math.max(Number(values[guest.stride]), evaluate(extent(owner), values));
  values[owner.stride] = values[guest.stride] = stride;
}

/** Has an `Ex` problem pass the types that its case asks for, which the function must refuse. */
function passUnsupportedTypes(problem: Problem, input: Case): void {
  const { routine, form, values } = problem;
  problem.unsupported = noSuchPrecision(routine, form, input);
  const typeNames = routine.arguments.filter(({ role }) => role === 'type');
  if (typeNames.length === 0) throw problem.unsupported;
  const asked = askedTypes(routine, input);
  for (const [index, { name }] of typeNames.entries()) {
    const spelling = String(asked[index] ?? asked[0]);
    values[name] = parseClientType(spelling) ?? spelling;
  }
}

/** The problem that a case states. Its sizes are not checked: that is the library's job. */
export function resolveProblem(library: Library, stated: Case): Problem {
  // rocBLAS's smoke file writes gemm_ex_batched for gemm_batched_ex.
  const name = stated.function.replace(/_ex((_strided)?_batched)$/, '$1_ex');
  const found = clientFunctions(library).get(name);
  if (!found) throw new Error(`${library.name} has no function '${stated.function}'`);
  const { routine, form } = found;
  const input = { ...stated, ...corrections(library.dialect, routine, stated) };
  const asked = findPrecision(routine, form, input);
  const other = asked ? undefined : standIn(stated);
  if (other) return resolveProblem(library, other);
  const precision = asked ?? (precisionsIn(routine, form)[0] as Precision);
  const values = valuesOf(found.parameters, precision, input);
  const problem: Problem = {
    ...found,
    name: functionName(precision, form) + library.dialect.nameSuffix(routine, input),
    precision,
    values,
    batchCount: Number(values.batchCount ?? 1),
    initialization: String(input.initialization ?? 'hpl'),
  };
  if (!asked) passUnsupportedTypes(problem, input);
  problem.shared = sharedOperands(library, problem, input);
  shareLayout(problem);
  return problem;
}
