import type { Argument, Flag, Operand, Requirement, Routine } from '../routine.js';
import {
  dense,
  diag,
  matrix,
  overloads,
  prefixed,
  type Shape,
  scalar,
  side,
  sizes,
  transpose,
  transposedBy,
  triangle,
  typeName,
  uplo,
  vector,
} from '../vocabulary.js';

const noProduct = 'k === 0 || alpha === 0';
const noAlpha = { unusedIf: 'alpha === 0' };
/** The order of the square matrix that multiplies an m by n one from `side`. */
const order = "(side === 'L' ? m : n)";
const everyPrecision = (name: string) => prefixed(name, 's', 'd', 'c', 'z');

/** What the routines with an m by n result share. */
const rectangular = {
  family: 'level3',
  emptyIf: 'm === 0 || n === 0',
  complexFlopFactor: 4,
} as const;

/** What the routines that update a triangle of C share. */
const triangularUpdate = {
  family: 'level3',
  emptyIf: 'n === 0',
  unchangedIf: `beta === 1 && (${noProduct})`,
  flops: 'n * (n + 1) * k',
  complexFlopFactor: 4,
} as const;

type Mirror = 'symmetric' | 'hermitian';

function precisionsOf(name: string, mirror: Mirror) {
  return mirror === 'hermitian' ? prefixed(name, 'c', 'z') : everyPrecision(name);
}

function factor(name: string, flag: string, shape: Shape): Operand {
  return matrix(name, 'read', transposedBy(flag, shape), { unusedIf: noProduct });
}

function updated(shape: Shape, more: Partial<Operand> = {}): Operand {
  return matrix('C', 'update', shape, { overwrittenIf: 'beta === 0', ...more });
}

function mirroredProduct(name: string, mirror: Mirror, adjective: string): Routine {
  return {
    ...rectangular,
    name,
    doc: `Computes C = alpha A B + beta C, or alpha B A + beta C from the right, where C is m by n and A is ${adjective}.`,
    precisions: precisionsOf(name, mirror),
    arguments: [
      side,
      uplo,
      ...sizes('m', 'n'),
      scalar('alpha'),
      matrix('A', 'read', [order, order], { ...noAlpha, structure: triangle(order, { mirror }) }),
      matrix('B', 'read', ['m', 'n'], noAlpha),
      scalar('beta'),
      updated(['m', 'n']),
    ],
    unchangedIf: 'alpha === 0 && beta === 1',
    flops: `2 * m * n * ${order}`,
  };
}

function rankUpdate(name: string, mirror: Mirror, factors: string[], formula: string): Routine {
  const hermitian = mirror === 'hermitian';
  const single = factors.length === 1;
  const values: Partial<Flag> = hermitian ? { allowed: ['N', 'C'] } : { realOnly: 'C' };
  const trans = transpose(single ? 'transA' : 'trans', values);
  return {
    ...triangularUpdate,
    name,
    doc: `Computes one triangle of the ${hermitian ? 'Hermitian' : 'symmetric'} C = ${formula} + beta C, where op(A) is n by k.`,
    precisions: precisionsOf(name, mirror),
    arguments: [
      uplo,
      trans,
      ...sizes('n', 'k'),
      scalar('alpha', hermitian && single ? 'R' : 'T'),
      ...factors.map((operand) => factor(operand, trans.name, ['n', 'k'])),
      scalar('beta', hermitian ? 'R' : 'T'),
      updated(['n', 'n'], { structure: triangle('n', { mirror }) }),
    ],
  };
}

function rank2Update(name: string, mirror: Mirror, formula: string): Routine {
  return { ...rankUpdate(name, mirror, ['A', 'B'], formula), flops: '2 * n * (n + 1) * k' };
}

function triangular(size: string, more: Partial<Operand> = {}): Operand {
  const structure = triangle(size, { unitDiagonalIf: "diag === 'U'" });
  return matrix('A', 'read', [size, size], { structure, ...more });
}

/** The arguments that trmm and trsm start with. */
const triangularHead: Argument[] = [
  side,
  uplo,
  transpose('transA'),
  diag,
  ...sizes('m', 'n'),
  scalar('alpha'),
  triangular(order, noAlpha),
];

const trsm: Routine = {
  ...rectangular,
  name: 'trsm',
  doc: 'Overwrites the m by n B with the X of op(A) X = alpha B, or of X op(A) = alpha B from the right, where A is triangular.',
  precisions: everyPrecision('trsm'),
  arguments: [
    ...triangularHead,
    matrix('B', 'update', ['m', 'n'], { overwrittenIf: 'alpha === 0' }),
  ],
  flops: `m * n * ${order}`,
};

const stepOf = (name: string) => `ld${name.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`;

/** In place, an output has its input's leading dimension. */
function sameStep(output: string, input: string): Requirement {
  const [ours, theirs] = [stepOf(output), stepOf(input)];
  return {
    holds: `!same(${input}, ${output}) || ${ours} === ${theirs}`,
    argument: ours,
    expected: `equal to ${theirs} when ${output} is ${input}`,
    status: 'invalid_size',
  };
}

function notTransposedInPlace(input: string): Requirement {
  return {
    holds: `!same(${input}, C) || trans${input} === 'N'`,
    argument: `trans${input}`,
    expected: `'N' when C is ${input}`,
    status: 'invalid_size',
  };
}

export const level3: Routine[] = [
  {
    ...rectangular,
    name: 'gemm',
    batchKernel: 'gemm_batched',
    doc: 'Computes C = alpha op(A) op(B) + beta C, where op(A) is m by k and op(B) is k by n.',
    precisions: [...prefixed('gemm', 'h'), ...everyPrecision('gemm')],
    arguments: [
      transpose('transA'),
      transpose('transB'),
      ...sizes('m', 'n', 'k'),
      scalar('alpha'),
      factor('A', 'transA', ['m', 'k']),
      factor('B', 'transB', ['k', 'n']),
      scalar('beta'),
      updated(['m', 'n']),
    ],
    unchangedIf: `beta === 1 && (${noProduct})`,
    flops: '2 * m * n * k',
  },
  {
    ...triangularUpdate,
    name: 'gemmt',
    doc: 'Computes one triangle of C = alpha op(A) op(B) + beta C, where op(A) is n by k and op(B) is k by n.',
    precisions: everyPrecision('gemmt'),
    arguments: [
      uplo,
      transpose('transA'),
      transpose('transB'),
      ...sizes('n', 'k'),
      scalar('alpha'),
      factor('A', 'transA', ['n', 'k']),
      factor('B', 'transB', ['k', 'n']),
      scalar('beta'),
      updated(['n', 'n'], { structure: triangle('n') }),
    ],
  },
  mirroredProduct('symm', 'symmetric', 'symmetric'),
  mirroredProduct('hemm', 'hermitian', 'Hermitian'),
  rankUpdate('syrk', 'symmetric', ['A'], 'alpha op(A) op(A)^T'),
  rankUpdate('herk', 'hermitian', ['A'], 'alpha op(A) op(A)^H'),
  rank2Update('syr2k', 'symmetric', 'alpha op(A) op(B)^T + alpha op(B) op(A)^T'),
  rank2Update('her2k', 'hermitian', 'alpha op(A) op(B)^H + conj(alpha) op(B) op(A)^H'),
  rankUpdate('syrkx', 'symmetric', ['A', 'B'], 'alpha op(A) op(B)^T'),
  rankUpdate('herkx', 'hermitian', ['A', 'B'], 'alpha op(A) op(B)^H'),
  {
    ...rectangular,
    name: 'trmm',
    doc: 'Computes the m by n C = alpha op(A) B, or alpha B op(A) from the right, where A is triangular and C may be B.',
    precisions: everyPrecision('trmm'),
    arguments: [
      ...triangularHead,
      matrix('B', 'read', ['m', 'n'], noAlpha),
      matrix('C', 'write', ['m', 'n'], { inPlaceOf: 'B' }),
    ],
    requires: [{ ...sameStep('C', 'B'), status: 'invalid_value' }],
    flops: trsm.flops,
  },
  trsm,
  {
    ...trsm,
    name: 'trsm_ex',
    doc: 'Solves as trsm does, by substitution, which is more accurate than the inverted diagonal blocks in invA: that may be null, and otherwise is only checked to have invASize elements.',
    precisions: overloads('trsmEx', ['T'], [['f32'], ['f64'], ['cf32'], ['cf64']]),
    arguments: [
      ...trsm.arguments,
      dense('invA', 'read', 'invASize', { unusedIf: 'invA === null' }),
      {
        role: 'size',
        name: 'invASize',
        field: 'invA_size',
        follows: true,
        usual: `128 * Math.max(0, ${order})`,
      },
      { ...typeName('computeType', 'T', 'compute_type'), follows: false },
    ],
    batchCountBefore: 'invA',
  },
  {
    name: 'trtri',
    family: 'level3',
    doc: 'Writes the inverse of the triangular A, diagonal included, to the same triangle of invA, which may be A; the other triangle is left as it is.',
    precisions: everyPrecision('trtri'),
    arguments: [
      uplo,
      diag,
      ...sizes('n'),
      triangular('n'),
      matrix('invA', 'write', ['n', 'n'], {
        layout: { kind: 'matrix', rows: 'n', columns: 'n', step: 'ldinvA' },
        structure: triangle('n'),
        inPlaceOf: 'A',
      }),
    ],
    requires: [sameStep('invA', 'A')],
    emptyIf: 'n === 0',
    flops: 'n * n * n / 3',
    complexFlopFactor: 4,
  },
  {
    ...rectangular,
    name: 'geam',
    doc: 'Computes the m by n C = alpha op(A) + beta op(B), where C may be an operand that is not transposed.',
    precisions: everyPrecision('geam'),
    arguments: [
      transpose('transA'),
      transpose('transB'),
      ...sizes('m', 'n'),
      scalar('alpha'),
      matrix('A', 'read', transposedBy('transA', ['m', 'n']), noAlpha),
      scalar('beta'),
      matrix('B', 'read', transposedBy('transB', ['m', 'n']), { unusedIf: 'beta === 0' }),
      matrix('C', 'write', ['m', 'n'], { inPlaceOf: 'A' }),
    ],
    requires: ['A', 'B'].flatMap((input) => [sameStep('C', input), notTransposedInPlace(input)]),
    flops: '3 * m * n',
    complexFlopFactor: 14 / 3,
  },
  {
    ...rectangular,
    name: 'dgmm',
    doc: 'Computes the m by n C = diag(x) A, or A diag(x) from the right.',
    precisions: everyPrecision('dgmm'),
    arguments: [
      side,
      ...sizes('m', 'n'),
      matrix('A', 'read', ['m', 'n']),
      vector('x', 'read', order, {
        layout: { kind: 'vector', length: order, step: 'incx', stepMayBeZero: true },
      }),
      matrix('C', 'write', ['m', 'n'], { inPlaceOf: 'A' }),
    ],
    requires: [sameStep('C', 'A')],
    flops: 'm * n',
    complexFlopFactor: 6,
  },
];
