// From the fields of a case to the values of a function's flags, sizes, scalars and steps.
import {
  clientField,
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  type Flag,
  flagKinds,
  flagValues,
  isComplex,
  type Operand,
  type Parameter,
  type Precision,
  typeOf,
} from '@rocjs/blas-spec';
import { rounded } from '../data/formats.js';
import type { Case } from './case.js';
import type { Coefficient, Problem } from './problem.js';

type Values = Problem['values'];

/** A NaN stands for 0: the operands that it scales are then NaN, and must not be read. */
function scalarValue(type: ElementType, real: number, imaginary: number): Coefficient {
  if (Number.isNaN(real) || Number.isNaN(imaginary)) return 0;
  if (type === 'i32') return Math.trunc(real) + 0;
  if (elementTypes[type].bytes === 2) return rounded(type, real);
  return elementTypes[type].complex && imaginary !== 0 ? [real, imaginary] : real;
}

/** A letter may be in either case. A word may come as its number in C, or with C's prefix. */
function flagValue(flag: Flag, precision: Precision, given: Case[string]): string {
  if (given === undefined) return flagValues(flag, isComplex(precision))[0] as string;
  const text = String(given);
  const { values } = flagKinds[flag.kind];
  if (values[0].length === 1) return text.toUpperCase();
  if ((values as readonly string[]).includes(text)) return text;
  return values.findLast((word, index) => text === `${index}` || text.endsWith(`_${word}`)) ?? text;
}

/** The room that one member of a batch takes, with the padding after its last column or element. */
function memberSize({ layout }: Operand, values: Values): number {
  if (layout.kind === 'dense') return Math.max(0, evaluate(layout.length, values));
  const count = evaluate(layout.kind === 'matrix' ? layout.columns : layout.length, values);
  return Math.max(0, count) * Math.abs(Number(values[layout.step]));
}

/** Members may overlap only where any numbers will do for them, and nothing is written. */
function strideValue(operand: Operand, given: unknown, scale: number, values: Values): number {
  const size = memberSize(operand, values);
  const stride = Number(given ?? Math.ceil(size * scale));
  const mayOverlap = operand.access === 'read' && !operand.structure && !operand.batching;
  return stride < (mayOverlap ? 0 : evaluate(extent(operand), values)) ? size : stride;
}

/** The value of every parameter but the operands. What the case leaves out gets the usual value. */
export function valuesOf(list: Parameter[], precision: Precision, input: Case): Values {
  const values: Values = {};
  const given = (parameter: Parameter) => {
    const value = input[clientField(parameter)];
    if (value !== undefined && value !== '*') return value;
    return 'usual' in parameter && parameter.usual ? evaluate(parameter.usual, values) : undefined;
  };
  for (const parameter of list) {
    const { name } = parameter;
    if (parameter.role === 'type') values[name] = typeOf(precision, parameter);
    if (parameter.role === 'size') values[name] = Number(given(parameter) ?? 128);
    if (parameter.role === 'batchCount') values[name] = Number(given(parameter) ?? 1);
    if (parameter.role === 'flag') values[name] = flagValue(parameter, precision, given(parameter));
    if (parameter.role === 'scalar') {
      const field = clientField(parameter);
      const real = Number(given(parameter) ?? (field === 'beta' ? 0 : 1));
      const imaginary = Number(input[`${field}i`] ?? 0);
      values[name] = scalarValue(typeOf(precision, parameter), real, imaginary);
    }
  }
  for (const parameter of list) {
    if (parameter.role === 'step') {
      const { layout } = parameter.operand;
      const rows = layout.kind === 'matrix' ? evaluate(layout.rows, values) : 1;
      values[parameter.name] = Number(given(parameter) ?? Math.max(1, rows));
    }
    if (parameter.role === 'stride') {
      const scale = Number(input.stride_scale ?? 1);
      values[parameter.name] = strideValue(parameter.operand, given(parameter), scale, values);
    }
  }
  return values;
}
