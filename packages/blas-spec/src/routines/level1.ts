import type { Precision, Routine, Scalar, Size } from '../routine.js';
import { dense, prefixed, result, scalar, vector } from '../vocabulary.js';

const n: Size = { role: 'size', name: 'n' };
const common = { family: 'level1', complexFlopFactor: 4 } as const;

/** With both increments 0 no array's length bounds n, and a call could go on for years. */
const twoVectors = {
  ...common,
  requires: [
    {
      holds: 'n <= 2 ** 32 || incx !== 0 || incy !== 0',
      argument: 'n',
      expected: 'at most 2^32 when both increments are 0',
      status: 'invalid_size',
    },
  ],
} as const;

/** A routine of one vector takes an increment that is not positive as an empty vector. */
const onlyVector = (access: 'read' | 'update') =>
  vector('x', access, 'n', { unusedIf: 'incx <= 0' });

/** The precisions of a routine whose result is real: `sasum`, `dzasum`. */
function realValued(name: string): Precision[] {
  const complex = prefixed(name, 'c', 'z').map((precision) => ({
    ...precision,
    name: (precision.types.R === 'f32' ? 's' : 'd') + precision.name,
  }));
  return [...prefixed(name, 's', 'd'), ...complex];
}

/** The usual precisions, then the complex ones again with `variable` real: `csscal`, `zdrot`. */
function alsoWithReal(name: string, variable: string): Precision[] {
  const bind = ({ types }: Precision, like: string) => ({ ...types, [variable]: types[like] });
  const mixed = prefixed(name, 'c', 'z').map((precision) => ({
    name: (precision.types.R === 'f32' ? 'cs' : 'zd') + name,
    types: bind(precision, 'R'),
  }));
  const usual = prefixed(name, 's', 'd', 'c', 'z').map((p) => ({ ...p, types: bind(p, 'T') }));
  return [...usual, ...mixed] as Precision[];
}

function search(name: 'amax' | 'amin', which: string): Routine {
  return {
    ...common,
    name: `i${name}`,
    doc: `Finds the first element of x with the ${which} |re| + |im|, or the first NaN; counts from 1.`,
    // The index is 32-bit as in C (-1 if it does not fit), or 64-bit if returned or its array is.
    precisions: prefixed(name, 's', 'd', 'c', 'z').flatMap(({ name, types }) =>
      (['i32', 'i64'] as const).map((I) => ({ name: `i${name}`, types: { ...types, I } })),
    ),
    arguments: [n, onlyVector('read'), result('result', 'I')],
    batchCountBefore: 'result',
    flops: 'n',
    complexFlopFactor: 2,
  };
}

const asum: Routine = {
  ...common,
  name: 'asum',
  doc: 'Sums |re| + |im| over the elements of x.',
  precisions: realValued('asum'),
  arguments: [n, onlyVector('read'), result('result', 'R')],
  batchCountBefore: 'result',
  flops: '2 * n',
  complexFlopFactor: 2,
};

export const nrm2: Routine = {
  ...asum,
  name: 'nrm2',
  doc: 'Computes the Euclidean norm of x, without needless overflow or underflow.',
  precisions: realValued('nrm2'),
};

export const axpy: Routine = {
  ...twoVectors,
  name: 'axpy',
  doc: 'Computes y = alpha x + y.',
  precisions: prefixed('axpy', 'h', 's', 'd', 'c', 'z'),
  arguments: [n, scalar('alpha'), vector('x', 'read', 'n'), vector('y', 'update', 'n')],
  emptyIf: 'n <= 0',
  unchangedIf: 'alpha === 0',
  flops: '2 * n',
};

const copy: Routine = {
  ...twoVectors,
  name: 'copy',
  doc: 'Copies x to y.',
  precisions: prefixed('copy', 's', 'd', 'c', 'z'),
  arguments: [n, vector('x', 'read', 'n'), vector('y', 'write', 'n')],
  emptyIf: 'n <= 0',
  flops: '0',
};

const swap: Routine = {
  ...copy,
  name: 'swap',
  doc: 'Exchanges x and y.',
  precisions: prefixed('swap', 's', 'd', 'c', 'z'),
  arguments: [n, vector('x', 'update', 'n'), vector('y', 'update', 'n')],
};

export const dot: Routine = {
  ...twoVectors,
  name: 'dot',
  doc: 'Sums x[i] y[i].',
  precisions: [
    ...prefixed('dot', 'h', 's', 'd'),
    { name: 'bfdot', types: { T: 'bf16' } },
    ...prefixed('dotu', 'c', 'z'),
  ],
  arguments: [n, vector('x', 'read', 'n'), vector('y', 'read', 'n'), result('result', 'T')],
  batchCountBefore: 'result',
  flops: '2 * n',
};

export const dotc: Routine = {
  ...dot,
  name: 'dotc',
  doc: 'Sums conj(x[i]) y[i].',
  precisions: prefixed('dotc', 'c', 'z'),
};

export const scal: Routine = {
  ...common,
  name: 'scal',
  doc: 'Computes x = alpha x. An alpha of 0 still turns NaN and infinity into NaN.',
  precisions: alsoWithReal('scal', 'Alpha'),
  arguments: [n, scalar('alpha', 'Alpha'), onlyVector('update')],
  typeFields: { a_type: 'T', b_type: 'Alpha' },
  emptyIf: 'n <= 0 || incx <= 0',
  unchangedIf: 'alpha === 1',
  flops: 'n',
  complexFlopFactor: 6,
};

const rotated = [vector('x', 'update', 'n'), vector('y', 'update', 'n')] as const;
const cosine: Scalar = { ...scalar('c', 'R'), usual: '0.6' };
const sine: Scalar = { ...scalar('s', 'S'), usual: '0.8' };

export const rot: Routine = {
  ...twoVectors,
  name: 'rot',
  doc: 'Applies a plane rotation: x, y = c x + s y, c y - conj(s) x.',
  precisions: alsoWithReal('rot', 'S'),
  arguments: [n, ...rotated, cosine, sine],
  typeFields: { a_type: 'T', compute_type: 'S' },
  emptyIf: 'n <= 0',
  flops: '6 * n',
  complexFlopFactor: 10 / 3,
};

const rotg: Routine = {
  ...common,
  name: 'rotg',
  doc: 'Makes the plane rotation (c, s) that takes (a, b) to (r, 0), and stores r in a.',
  precisions: prefixed('rotg', 's', 'd', 'c', 'z'),
  arguments: [
    dense('a', 'update', '1'),
    dense('b', 'update', '1'),
    dense('c', 'write', '1', { type: 'R' }),
    dense('s', 'write', '1'),
  ],
  flops: '0',
};

const rotm: Routine = {
  ...twoVectors,
  name: 'rotm',
  doc: 'Applies the modified plane rotation that param describes to x and y.',
  precisions: prefixed('rotm', 's', 'd'),
  arguments: [n, ...rotated, dense('param', 'read', '5')],
  emptyIf: 'n <= 0',
  flops: '6 * n',
};

const rotmg: Routine = {
  ...rotg,
  name: 'rotmg',
  doc: 'Makes the modified plane rotation that zeroes the second of (sqrt(d1) x1, sqrt(d2) y1).',
  precisions: prefixed('rotmg', 's', 'd'),
  arguments: [
    ...['d1', 'd2', 'x1'].map((name) => dense(name, 'update', '1')),
    dense('y1', 'read', '1'),
    // The entries that the flag implies keep their values.
    dense('param', 'update', '5'),
  ],
};

export const level1: Routine[] = [
  search('amax', 'largest'),
  search('amin', 'smallest'),
  asum,
  axpy,
  copy,
  dot,
  dotc,
  nrm2,
  rot,
  rotg,
  rotm,
  rotmg,
  scal,
  swap,
];
