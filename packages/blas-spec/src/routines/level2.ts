// Level 2 is five operations, each on the kinds of matrix and of storage that it has a name for.
import type { Argument, Operand, Precision, Routine, Size, Structure } from '../routine.js';
import {
  dense,
  diag,
  matrix,
  prefixed,
  scalar,
  sizes,
  transpose,
  transposedBy,
  triangle,
  uplo,
  vector,
} from '../vocabulary.js';

type Storage = Structure['storage'];
type Mirror = NonNullable<Structure['mirror']>;
type Letters = readonly ('s' | 'd' | 'c' | 'z')[];

const real = ['s', 'd'] as const;
const complex = ['c', 'z'] as const;
const all = [...real, ...complex] as const;

const scaledByAlpha = { unusedIf: 'alpha === 0' };

function routine(
  name: string,
  letters: Letters,
  rest: Pick<Routine, 'doc' | 'arguments' | 'flops'> & Partial<Routine>,
): Routine {
  const precisions = prefixed(name, ...letters);
  return { name, family: 'level2', precisions, emptyIf: 'n === 0', complexFlopFactor: 4, ...rest };
}

/** An n by n matrix of which one triangle is stored. */
function square(storage: Storage, access: Operand['access'], meaning: Partial<Structure>) {
  const banded = storage === 'band';
  const structure = triangle('n', { storage, ...meaning }, banded ? 'k' : 'n');
  const width = 'Math.min(k, n - 1)';
  return {
    operand:
      storage === 'packed'
        ? dense('AP', access, 'n * (n + 1) / 2', { structure, stride: 'strideA' })
        : matrix('A', access, [banded ? 'k + 1' : 'n', 'n'], { structure }),
    bandwidth: banded ? sizes('k') : [],
    /** How many elements the triangle has beside the diagonal. */
    beside: banded ? `(${width} * (2 * n - ${width} - 1) / 2)` : '(n * (n - 1) / 2)',
    described: (kind: string) =>
      ({
        full: `an n by n ${kind} matrix`,
        band: `an n by n ${kind} band matrix with k diagonals on the side that uplo names`,
        packed: `an n by n ${kind} matrix with one triangle packed by columns in AP`,
      })[storage],
  };
}

const adjectives = { symmetric: 'symmetric', hermitian: 'Hermitian' };

/** The arguments from alpha on of y = alpha A x + beta y, where A is `rows` by `columns`. */
function productArguments(A: Operand, [rows, columns]: readonly [string, string]): Argument[] {
  return [
    scalar('alpha'),
    { ...A, ...scaledByAlpha },
    vector('x', 'read', columns, scaledByAlpha),
    scalar('beta'),
    vector('y', 'update', rows, { overwrittenIf: 'beta === 0' }),
  ];
}

const productUnchangedIf = 'alpha === 0 && beta === 1';

function generalProduct(name: string, what: string, A: Operand, bands: Size[], flops: string) {
  return routine(name, all, {
    doc: `Computes y = alpha op(A) x + beta y, where A is an m by n ${what}.`,
    arguments: [
      transpose('transA'),
      ...sizes('m', 'n'),
      ...bands,
      ...productArguments(A, transposedBy('transA', ['m', 'n'])),
    ],
    emptyIf: 'm === 0 || n === 0',
    unchangedIf: productUnchangedIf,
    flops,
  });
}

/** The letters name the types of A and x, of the scalars, and of y; t is bf16. */
const mixedGemv = (
  [
    ['hsh', 'f16', 'f16'],
    ['hss', 'f16', 'f32'],
    ['tst', 'bf16', 'bf16'],
    ['tss', 'bf16', 'f32'],
  ] as const
).map(
  ([letters, T, Y]): Precision => ({
    name: `${letters}gemv`,
    types: { T, Y, Scalar: 'f32' },
    forms: ['batched', 'strided'],
  }),
);

function gemv(): Routine {
  const A = matrix('A', 'read', ['m', 'n']);
  const entry = generalProduct('gemv', 'matrix', A, [], '2 * m * n');
  const typeOf: Record<string, string> = { alpha: 'Scalar', beta: 'Scalar', y: 'Y' };
  const uniform = entry.precisions.map(({ name, types }) => ({
    name,
    types: { T: types.T, Y: types.T, Scalar: types.T } as Precision['types'],
  }));
  return {
    ...entry,
    precisions: [...uniform, ...mixedGemv],
    typeFields: { a_type: 'T', c_type: 'Y' },
    arguments: entry.arguments.map((argument) => {
      const type = typeOf[argument.name];
      return type ? { ...argument, type } : argument;
    }),
  };
}

function gbmv(): Routine {
  const A = matrix('A', 'read', ['kl + ku + 1', 'n'], {
    structure: { storage: 'band', rows: 'm', columns: 'n', lower: 'kl', upper: 'ku' },
  });
  const what = 'band matrix with kl diagonals below the main one and ku above';
  // The rectangle, less the corner beyond each edge of the band.
  const corner = (side: string, across: string) =>
    `Math.max(0, ${side} - 1) * (${side}) / 2 - Math.max(0, ${side} - ${across} - 1) * (${side} - ${across}) / 2`;
  const elements = `m * n - (${corner('m - kl', 'n')}) - (${corner('n - ku', 'm')})`;
  return generalProduct('gbmv', what, A, sizes('kl', 'ku'), `2 * (${elements})`);
}

function mirroredProduct(name: string, letters: Letters, mirror: Mirror, storage: Storage) {
  const { operand, bandwidth, beside, described } = square(storage, 'read', { mirror });
  return routine(name, letters, {
    doc: `Computes y = alpha A x + beta y, where A is ${described(adjectives[mirror])}.`,
    arguments: [uplo, ...sizes('n'), ...bandwidth, ...productArguments(operand, ['n', 'n'])],
    unchangedIf: productUnchangedIf,
    flops: `4 * ${beside} + 2 * n`,
  });
}

/** `field` is the one in which rocBLAS's test matrices give the order. */
function triangular(name: string, storage: Storage, field: 'M' | 'N') {
  const meaning = { unitDiagonalIf: "diag === 'U'" };
  const { operand, bandwidth, beside, described } = square(storage, 'read', meaning);
  const action = name.endsWith('sv')
    ? 'Solves op(A) x = b, overwriting b in x'
    : 'Computes x = op(A) x';
  return routine(name, all, {
    doc: `${action}, where A is ${described('triangular')}.`,
    arguments: [
      uplo,
      transpose('transA'),
      diag,
      { role: 'size', name: 'n', field },
      ...bandwidth,
      operand,
      vector('x', 'update', 'n'),
    ],
    flops: `2 * ${beside} + n`,
  });
}

function generalUpdate(name: string, letters: Letters, conjugate: boolean) {
  return routine(name, letters, {
    kernel: conjugate ? 'gerc' : 'ger',
    doc: `Adds alpha x y^${conjugate ? 'H' : 'T'} to the m by n matrix A.`,
    arguments: [
      ...sizes('m', 'n'),
      scalar('alpha'),
      vector('x', 'read', 'm', scaledByAlpha),
      vector('y', 'read', 'n', scaledByAlpha),
      matrix('A', 'update', ['m', 'n']),
    ],
    emptyIf: 'm === 0 || n === 0',
    unchangedIf: 'alpha === 0',
    flops: '2 * m * n',
  });
}

const updateTerms = {
  symmetric: ['alpha x x^T', 'alpha x y^T + alpha y x^T'],
  hermitian: ['alpha x x^H', 'alpha x y^H + conj(alpha) y x^H'],
};

function mirroredUpdate(name: string, letters: Letters, mirror: Mirror, storage: Storage) {
  const { operand, beside, described } = square(storage, 'update', { mirror });
  const vectors = name.endsWith('2') ? ['x', 'y'] : ['x'];
  const rank = vectors.length;
  return routine(name, letters, {
    doc: `Adds ${updateTerms[mirror][rank - 1]} to A, ${described(adjectives[mirror])}.`,
    arguments: [
      uplo,
      ...sizes('n'),
      scalar('alpha', mirror === 'hermitian' && rank === 1 ? 'R' : 'T'),
      ...vectors.map((vectorName) => vector(vectorName, 'read', 'n', scaledByAlpha)),
      operand,
    ],
    unchangedIf: 'alpha === 0',
    flops: `${2 * rank} * (${beside} + n)`,
  });
}

export const level2: Routine[] = [
  gemv(),
  gbmv(),
  mirroredProduct('symv', all, 'symmetric', 'full'),
  mirroredProduct('sbmv', real, 'symmetric', 'band'),
  mirroredProduct('spmv', real, 'symmetric', 'packed'),
  mirroredProduct('hemv', complex, 'hermitian', 'full'),
  mirroredProduct('hbmv', complex, 'hermitian', 'band'),
  mirroredProduct('hpmv', complex, 'hermitian', 'packed'),
  triangular('trmv', 'full', 'M'),
  triangular('tbmv', 'band', 'M'),
  triangular('tpmv', 'packed', 'M'),
  triangular('trsv', 'full', 'M'),
  triangular('tbsv', 'band', 'N'),
  triangular('tpsv', 'packed', 'N'),
  generalUpdate('ger', real, false),
  generalUpdate('geru', complex, false),
  generalUpdate('gerc', complex, true),
  mirroredUpdate('syr', all, 'symmetric', 'full'),
  mirroredUpdate('spr', all, 'symmetric', 'packed'),
  mirroredUpdate('syr2', all, 'symmetric', 'full'),
  mirroredUpdate('spr2', real, 'symmetric', 'packed'),
  mirroredUpdate('her', complex, 'hermitian', 'full'),
  mirroredUpdate('hpr', complex, 'hermitian', 'packed'),
  mirroredUpdate('her2', complex, 'hermitian', 'full'),
  mirroredUpdate('hpr2', complex, 'hermitian', 'packed'),
];
