// From a case to the function that it names and the values of that function's arguments.
import {
  clientField,
  clientFunction,
  elementTypes,
  evaluate,
  extent,
  type Form,
  formNames,
  functionName,
  type Parameter,
  type Precision,
  parameters,
  parseClientType,
  type Routine,
  typeOf,
} from '@rocjs/blas-spec';
import type { Library } from '../libraries.js';
import type { Case } from './case.js';

/** A scalar's value. One with no imaginary part is a number. */
export type Coefficient = number | readonly [re: number, im: number];

/** A call, short of its arrays. */
export interface Problem {
  /** The function's exported name. */
  name: string;
  routine: Routine;
  precision: Precision;
  form: Form;
  parameters: Parameter[];
  /** The value of every parameter but the operands. */
  values: Record<string, string | Coefficient>;
  /** 1 in the plain form. */
  batchCount: number;
  /** The name of the data to fill operands with. */
  initialization: string;
}

/** The routine and form of each value of `-f`. */
export function functionsOf(library: Library): Map<string, { routine: Routine; form: Form }> {
  return new Map(
    library.routines.flatMap((routine) =>
      formNames.map((form) => [clientFunction(routine, form), { routine, form }] as const),
    ),
  );
}

function findPrecision(routine: Routine, input: Case): Precision {
  const type = parseClientType(String(input.a_type));
  const found = routine.precisions.find((precision) => precision.types.T === type);
  if (found) return found;
  const known = routine.precisions.map((p) => elementTypes[typeOf(p, { type: 'T' })].client[0]);
  throw new Error(`${input.function} has no precision ${input.a_type}; it has ${known.join(', ')}`);
}

function valuesOf(list: Parameter[], precision: Precision, input: Case): Problem['values'] {
  const values: Problem['values'] = {};
  const given = (parameter: Parameter) => input[clientField(parameter)];
  for (const parameter of list) {
    const { name } = parameter;
    if (parameter.role === 'flag') values[name] = String(given(parameter)).toUpperCase();
    if (parameter.role === 'size' || parameter.role === 'batchCount') {
      values[name] = Number(given(parameter));
    }
    if (parameter.role === 'scalar') {
      const re = Number(given(parameter));
      const { complex } = elementTypes[typeOf(precision, parameter)];
      const im = complex ? Number(input[`${clientField(parameter)}i`] ?? 0) : 0;
      values[name] = im === 0 ? re : [re, im];
    }
  }
  // A leading dimension or stride that is not given is the least that will do.
  for (const parameter of list) {
    if (parameter.role !== 'step' && parameter.role !== 'stride') continue;
    const { operand } = parameter;
    const rows = operand.layout.kind === 'matrix' ? operand.layout.rows : '1';
    const least = evaluate(
      parameter.role === 'step' ? `Math.max(1, ${rows})` : extent(operand),
      values,
    );
    values[parameter.name] = Number(given(parameter) ?? least);
  }
  return values;
}

/** The problem that a case states. Its sizes are not checked: that is the library's job. */
export function resolveProblem(library: Library, input: Case): Problem {
  const found = functionsOf(library).get(input.function);
  if (!found) throw new Error(`${library.name} has no function '${input.function}'; see --help`);
  const { routine, form } = found;
  const precision = findPrecision(routine, input);
  const list = parameters(routine, form);
  const values = valuesOf(list, precision, input);
  return {
    name: functionName(precision, form),
    routine,
    precision,
    form,
    parameters: list,
    values,
    batchCount: Number(values.batchCount ?? 1),
    initialization: String(input.initialization),
  };
}
