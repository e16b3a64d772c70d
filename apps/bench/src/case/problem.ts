// From a case to the function that it names and the values of that function's arguments.
import {
  clientField,
  clientFunction,
  elementTypes,
  evaluate,
  extent,
  type Form,
  formsOf,
  functionName,
  operandsOf,
  type Parameter,
  type Precision,
  parameters,
  parseClientType,
  precisionsIn,
  type Routine,
  typeFieldsOf,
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
  /** Whether an output is passed for the input that it may replace. */
  inPlace: boolean;
  /** The name of the data to fill operands with. */
  initialization: string;
}

/** The routine and form of each value of `-f`. */
export function clientFunctions(library: Library): Map<string, { routine: Routine; form: Form }> {
  return new Map(
    library.routines.flatMap((routine) =>
      formsOf(routine).map((form) => [clientFunction(routine, form), { routine, form }] as const),
    ),
  );
}

/** A type field that is not given is the same as `a_type`, and that the same as `precision`. */
function findPrecision(routine: Routine, form: Form, input: Case): Precision {
  const fields = typeFieldsOf(routine);
  const asked = fields.map(([field]) => String(input[field] ?? input.a_type ?? input.precision));
  const typesOf = (precision: Precision) => fields.map(([, type]) => typeOf(precision, { type }));
  const candidates = precisionsIn(routine, form);
  const found = candidates.find((precision) =>
    typesOf(precision).every((type, index) => type === parseClientType(asked[index] as string)),
  );
  if (found) return found;
  const spell = (p: Precision) =>
    typesOf(p)
      .map((type) => elementTypes[type].client[0])
      .join('/');
  const known = [...new Set(candidates.map(spell))].join(', ');
  const names = fields.length > 1 ? fields.map(([field]) => field).join('/') : 'precision';
  throw new Error(`${input.function} has no ${names} ${asked.join('/')}; it has ${known}`);
}

function valuesOf(list: Parameter[], precision: Precision, input: Case): Problem['values'] {
  const values: Problem['values'] = {};
  const given = (parameter: Parameter) => {
    const usual = 'usual' in parameter ? parameter.usual : undefined;
    return input[clientField(parameter)] ?? (usual && evaluate(usual, values));
  };
  for (const parameter of list) {
    const { name } = parameter;
    if (parameter.role === 'type') values[name] = typeOf(precision, parameter);
    if (parameter.role === 'flag') {
      const flag = String(given(parameter));
      values[name] = flag.length === 1 ? flag.toUpperCase() : flag;
    }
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
    const { operand, role } = parameter;
    const rows = operand.layout.kind === 'matrix' ? operand.layout.rows : '1';
    const least = evaluate(role === 'step' ? `Math.max(1, ${rows})` : extent(operand), values);
    values[parameter.name] = Number(given(parameter) ?? least);
  }
  return values;
}

/** In place, an output has the leading dimension and the stride of the input that it replaces. */
function shareLayouts(routine: Routine, values: Problem['values']): void {
  const operands = operandsOf(routine);
  for (const output of operands) {
    const input = operands.find(({ name }) => name === output.inPlaceOf);
    if (!input) continue;
    if ('step' in output.layout && 'step' in input.layout) {
      values[output.layout.step] = values[input.layout.step] as number;
    }
    if (output.stride in values) values[output.stride] = values[input.stride] as number;
  }
}

/** The problem that a case states. Its sizes are not checked: that is the library's job. */
export function resolveProblem(library: Library, input: Case): Problem {
  const found = clientFunctions(library).get(input.function);
  if (!found) throw new Error(`${library.name} has no function '${input.function}'; see --help`);
  const { routine, form } = found;
  const precision = findPrecision(routine, form, input);
  const list = parameters(routine, form);
  const values = valuesOf(list, precision, input);
  const inPlace = Boolean(input.inplace);
  if (inPlace) shareLayouts(routine, values);
  return {
    name: functionName(precision, form),
    routine,
    precision,
    form,
    parameters: list,
    values,
    batchCount: Number(values.batchCount ?? 1),
    inPlace,
    initialization: String(input.initialization),
  };
}
