// Shorthand for writing table entries.
import type { Expression } from './expression.js';
import type { Flag, Operand, Precision, Scalar, Size } from './routine.js';

const precisionTypes = {
  s: { T: 'f32', R: 'f32' },
  d: { T: 'f64', R: 'f64' },
  c: { T: 'cf32', R: 'f32' },
  z: { T: 'cf64', R: 'f64' },
} as const;

/** The precisions named by a prefix letter: `prefixed('gemm', 's', 'd')`. */
export function prefixed(name: string, ...letters: (keyof typeof precisionTypes)[]): Precision[] {
  return letters.map((letter) => ({ name: letter + name, types: precisionTypes[letter] }));
}

export function transpose(name: string): Flag {
  return { role: 'flag', name, kind: 'transpose' };
}

export function sizes(...names: string[]): Size[] {
  return names.map((name) => ({ role: 'size', name }));
}

export function scalar(name: string, type = 'T'): Scalar {
  return { role: 'scalar', name, type };
}

/** The rows and columns of a matrix. */
export type Shape = readonly [rows: Expression, columns: Expression];

/** The stored shape of a matrix that is `rows` by `columns` once `flag` is applied. */
export function transposedBy(flag: string, [rows, columns]: Shape): Shape {
  return [`${flag} === 'N' ? ${rows} : ${columns}`, `${flag} === 'N' ? ${columns} : ${rows}`];
}

export function matrix(
  name: string,
  access: Operand['access'],
  [rows, columns]: Shape,
  more: Partial<Operand> = {},
): Operand {
  return {
    role: 'operand',
    name,
    type: 'T',
    access,
    layout: { kind: 'matrix', rows, columns, step: `ld${name.toLowerCase()}` },
    stride: `stride${name}`,
    ...more,
  };
}
