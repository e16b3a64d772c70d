// Shorthand for writing table entries.
import type { ElementType } from './element-types.js';
import type { Expression } from './expression.js';
import type { Flag, Operand, Precision, Scalar, Size, Structure, TypeName } from './routine.js';

const precisionTypes = {
  h: { T: 'f16', R: 'f16' },
  s: { T: 'f32', R: 'f32' },
  d: { T: 'f64', R: 'f64' },
  c: { T: 'cf32', R: 'f32' },
  z: { T: 'cf64', R: 'f64' },
} as const;

/** The precisions named by a prefix letter: `prefixed('gemm', 's', 'd')`. */
export function prefixed(name: string, ...letters: (keyof typeof precisionTypes)[]): Precision[] {
  return letters.map((letter) => ({ name: letter + name, types: precisionTypes[letter] }));
}

/** The precisions of an `Ex` routine: one row of element types for each. */
export function overloads(name: string, variables: string[], rows: ElementType[][]): Precision[] {
  return rows.map((row) => ({
    name,
    types: Object.fromEntries(row.map((type, index) => [variables[index], type])),
  }));
}

export function transpose(name: string, more: Partial<Flag> = {}): Flag {
  return { role: 'flag', name, kind: 'transpose', ...more };
}

export const uplo: Flag = { role: 'flag', name: 'uplo', kind: 'fill' };
export const side: Flag = { role: 'flag', name: 'side', kind: 'side' };
export const diag: Flag = { role: 'flag', name: 'diag', kind: 'diagonal' };

/** The argument of an `Ex` routine that names a type, and the clients' field for it. */
export function typeName(name: string, type: string, field: string): TypeName {
  return { role: 'type', name, type, field, follows: type !== 'Compute' };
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

function operand(
  name: string,
  access: Operand['access'],
  layout: Operand['layout'],
  more: Partial<Operand>,
): Operand {
  const stride = `stride${name[0]?.toUpperCase()}${name.slice(1)}`;
  return { role: 'operand', name, type: 'T', access, layout, stride, ...more };
}

export function matrix(
  name: string,
  access: Operand['access'],
  [rows, columns]: Shape,
  more: Partial<Operand> = {},
): Operand {
  const step = `ld${name.toLowerCase()}`;
  return operand(name, access, { kind: 'matrix', rows, columns, step }, more);
}

export function vector(
  name: string,
  access: Operand['access'],
  length: Expression,
  more: Partial<Operand> = {},
): Operand {
  return operand(name, access, { kind: 'vector', length, step: `inc${name}` }, more);
}

export function dense(
  name: string,
  access: Operand['access'],
  length: Expression,
  more: Partial<Operand> = {},
): Operand {
  return operand(name, access, { kind: 'dense', length }, more);
}

/** One value for each problem, returned if the caller gives no array for it. */
export function result(name: string, type: string): Operand {
  return dense(name, 'write', '1', { type, result: true, batching: 'consecutive' });
}

/** The side of an `order` by `order` matrix that `uplo` names, `width` diagonals wide. */
export function triangle(
  order: Expression,
  more: Partial<Structure> = {},
  width = order,
): Structure {
  return {
    storage: 'full',
    rows: order,
    columns: order,
    lower: `uplo === 'U' ? 0 : (${width})`,
    upper: `uplo === 'U' ? (${width}) : 0`,
    ...more,
  };
}
