// A case, with everything filled in from the routine table.
import {
  byteCount,
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  flagKinds,
  flopCount,
  functionName,
  hipblasOwnRoutines,
  type Operand,
  operandsOf,
  type Parameter,
  type Precision,
  parameters,
  type Routine,
  routines,
  type Scope,
  solverRoutines,
  typeOf,
} from '@rocjs/blas-spec';
import type { Case, Value } from './case.js';

export interface Problem {
  case: Case;
  /** The function and its arguments: `sgemm NT 64x64x8 beta=1`. */
  name: string;
  /** Our function: `sgemmStridedBatched`. */
  functionName: string;
  precision: Precision;
  /** How many problems a call solves. */
  batchCount: number;
  /** Our parameters after the handle, without a trailing result. */
  parameters: Parameter[];
  /** The value of every parameter that is not an operand. */
  values: Record<string, Value>;
  scope: Scope;
  operands: Operand[];
  /** The type of the result, if the routine returns one. */
  returns?: ElementType;
  /** The operands that a call ruins for the next one, as a solve does. */
  consumed: Operand[];
  longestSize: number;
  flops: number;
  bytes: number;
}

/** A scalar's real and imaginary parts. */
export function partsOf(value: Value | undefined): [re: number, im: number] {
  return typeof value === 'object' ? [value[0], value[1]] : [Number(value), 0];
}

function defaultValue(parameter: Parameter, precision: Precision, known: Scope): Value {
  switch (parameter.role) {
    case 'type':
      return typeOf(precision, parameter);
    case 'flag':
      return parameter.allowed?.[0] ?? flagKinds[parameter.kind].values[0];
    case 'scalar':
      return parameter.name === 'beta' ? 0 : 1;
    case 'step': {
      const { layout } = parameter.operand;
      return layout.kind === 'matrix' ? Math.max(1, evaluate(layout.rows, known)) : 1;
    }
    case 'stride':
      return evaluate(extent(parameter.operand), known);
    default:
      if ('usual' in parameter && parameter.optional) return evaluate(parameter.optional, known);
      throw new Error(`a case must give a value for ${parameter.name}`);
  }
}

function nameOf(called: string, list: Parameter[], source: Case, scope: Scope) {
  const { values: given, prepacked } = source;
  if (prepacked) return `linear ${prepacked} ${given.m}x${given.k} rows=${given.n}`;
  const valuesOf = (role: string) =>
    list.filter((p) => p.role === role && !('optional' in p)).map((p) => scope[p.name]);
  const others = list
    .filter(({ role, name }) => role !== 'flag' && role !== 'size' && name in given)
    .map(({ name }) => `${name}=${given[name]}`);
  const words = [
    called,
    scope.aType,
    valuesOf('flag').join(''),
    valuesOf('size').join('x'),
    ...others,
  ];
  return words.filter(Boolean).join(' ');
}

/** The operands when each input that an output may replace is updated instead. */
function inPlace(operands: Operand[]): Operand[] {
  const replaced = operands.map(({ inPlaceOf }) => inPlaceOf);
  return operands
    .filter(({ inPlaceOf }) => !inPlaceOf)
    .map((operand) =>
      replaced.includes(operand.name) ? { ...operand, access: 'update' } : operand,
    );
}

/** The table counts an updated operand as read and written, even where beta = 0 spares the reading. */
function unreadBytes(operands: Operand[], precision: Precision, scope: Scope): number {
  const output = operands.find(({ overwrittenIf }) => overwrittenIf);
  if (!output || output.structure || !scope.betaIsZero) return 0;
  const { layout } = output;
  const length =
    layout.kind === 'matrix' ? `(${layout.rows}) * (${layout.columns})` : layout.length;
  return evaluate(length, scope) * elementTypes[typeOf(precision, output)].bytes;
}

/** Looks a case up in the routine table. */
export function resolve(
  source: Case,
  table: readonly Routine[] = [
    ...hipblasOwnRoutines.filter(({ name }) => name === 'gemm_ex'),
    ...routines,
    ...solverRoutines,
  ],
): Problem {
  const routine = table.find(({ name }) => name === source.routine);
  const precision = routine?.precisions.find(({ name, types }) =>
    name.endsWith('Ex')
      ? `${types.In}:${types.Out}` === source.precision
      : name.replace(/^i(.)/, '$1i').replace(routine.name, '') === source.precision,
  );
  if (!routine || !precision) {
    throw new Error(`the routine table has no ${source.routine} in precision ${source.precision}`);
  }
  const result = operandsOf(routine).find(({ name }) => name === 'result');
  const passed = operandsOf(routine).filter((operand) => operand !== result);
  const operands = source.inPlace ? inPlace(passed) : passed;
  const form = 'batchCount' in source.values ? 'strided' : 'plain';
  const called = functionName(precision, form);
  const batchCount = Number(source.values.batchCount ?? 1);
  const list = parameters(routine, form).filter((parameter) => parameter !== result);

  const values = { ...source.values };
  for (const name of Object.keys(values)) {
    if (!list.some((p) => p.name === name)) throw new Error(`${precision.name} takes no ${name}`);
  }
  const scope: Record<string, unknown> = {};
  for (const parameter of list) {
    if (parameter.role === 'operand') continue;
    const { name } = parameter;
    values[name] ??= defaultValue(parameter, precision, values);
    if (parameter.role === 'scalar') {
      const [re, im] = partsOf(values[name]);
      values[name] = elementTypes[typeOf(precision, parameter)].complex ? [re, im] : re;
      scope[`${name}IsZero`] = re === 0 && im === 0;
      scope[`${name}IsOne`] = re === 1 && im === 0;
    }
    scope[name] = values[name];
  }

  // With beta 0 the output is never read; with beta 1 it only grows, in step with the calls.
  const repeatable = source.repeatable || scope.betaIsZero || scope.betaIsOne;
  return {
    case: source,
    name: nameOf(called, list, source, scope),
    functionName: called,
    precision,
    batchCount,
    parameters: list,
    values,
    scope,
    operands,
    returns: result && typeOf(precision, result),
    consumed: repeatable ? [] : operands.filter(({ access }) => access === 'update'),
    longestSize: Math.max(
      1,
      ...list.filter(({ role }) => role === 'size').map(({ name }) => Number(values[name])),
    ),
    flops: batchCount * flopCount(routine, precision, scope),
    bytes:
      batchCount * (byteCount(routine, precision, scope) - unreadBytes(operands, precision, scope)),
  };
}
