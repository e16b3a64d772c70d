// Level 1 routines whose element types are arguments. 16-bit floats are always computed in f32.
import type { ElementType } from '../element-types.js';
import type { Argument, Routine } from '../routine.js';
import { overloads, typeName } from '../vocabulary.js';
import { axpy, dot, dotc, nrm2, rot, scal } from './level1.js';

/** The clients' fields for a routine's type arguments, in order. */
const fields = ['a_type', 'b_type', 'c_type'];

/**
 * The `Ex` form of a routine. `typed` gives the type variable of each argument that is followed by
 * the name of its type. A row binds those variables, in order, and then the execution type.
 */
function extended(routine: Routine, typed: Record<string, string>, rows: ElementType[][]): Routine {
  const names = Object.keys(typed);
  const withType = (argument: Argument): Argument[] => {
    const { name } = argument;
    // One argument names the type of both c and s.
    const type = typed[name === 'c' ? 's' : name];
    if (!type || !('type' in argument)) return [argument];
    const field = fields[names.indexOf(name)];
    const naming = field ? [typeName(`${name === 's' ? 'cs' : name}Type`, type, field)] : [];
    return [{ ...argument, type }, ...naming];
  };
  return {
    ...routine,
    name: `${routine.name}_ex`,
    kernel: routine.name,
    doc: `${routine.doc} Its element types are arguments.`,
    precisions: overloads(`${routine.name}Ex`, [...new Set(Object.values(typed)), 'Compute'], rows),
    arguments: [
      ...routine.arguments.flatMap(withType),
      typeName('executionType', 'Compute', 'compute_type'),
    ],
    batchCountBefore: routine.batchCountBefore ?? 'executionType',
  };
}

const alike = (...types: ElementType[]) => types.map((type) => [type, type, type]);

const usual: ElementType[][] = [
  ...alike('f32', 'f64', 'cf32', 'cf64'),
  ['f16', 'f16', 'f32'],
  ['bf16', 'bf16', 'f32'],
];

const scaled: ElementType[][] = [
  ...usual,
  ...alike('f16'),
  ['f32', 'f16', 'f32'],
  ['f32', 'bf16', 'f32'],
];

const summed: ElementType[][] = [
  ...usual,
  ...alike('f16'),
  ['f16', 'f32', 'f32'],
  ['bf16', 'f32', 'f32'],
  ['f32', 'f64', 'f64'],
];

export const level1Ex: Routine[] = [
  extended(axpy, { alpha: 'Alpha', x: 'T', y: 'T' }, scaled),
  ...[dot, dotc].map((routine) => extended(routine, { x: 'T', y: 'T', result: 'Result' }, summed)),
  extended(nrm2, { x: 'T', result: 'Result' }, [
    ...alike('f32', 'f64'),
    ['cf32', 'f32', 'f32'],
    ['cf64', 'f64', 'f64'],
    ['f16', 'f16', 'f32'],
    ['bf16', 'bf16', 'f32'],
  ]),
  extended(rot, { x: 'T', y: 'T', s: 'S' }, [
    ...usual,
    ['cf32', 'f32', 'cf32'],
    ['cf64', 'f64', 'cf64'],
  ]),
  extended(scal, { alpha: 'Alpha', x: 'T' }, [
    ...scaled,
    ['f32', 'cf32', 'cf32'],
    ['f64', 'cf64', 'cf64'],
  ]),
];
