import type { Operand, Precision, Routine, Size } from '../routine.js';
import {
  dense,
  matrix,
  prefixed,
  result,
  sizes,
  transpose,
  triangle,
  uplo,
} from '../vocabulary.js';

type Entry = Omit<Routine, 'name' | 'family' | 'precisions' | 'complexFlopFactor'>;

/** An entry in s, d, c and z. The functions of `getrf_npvt` are `sgetrfNpvt` and so on. */
function solver(name: string, entry: Entry): Routine {
  const stem = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const precisions = prefixed(stem, 's', 'd', 'c', 'z').map(
    (precision): Precision => ({ ...precision, types: { ...precision.types, Int: 'i32' } }),
  );
  return { name, family: 'solver', precisions, complexFlopFactor: 4, ...entry };
}

const ipiv = (access: Operand['access'], length: string, more: Partial<Operand>) =>
  dense('ipiv', access, length, { batching: 'strided', stride: 'strideP', ...more });

const steps = 'Math.min(m, n)';
const longer = 'Math.max(m, n)';
const info = result('info', 'Int');
const nrhs: Size = { role: 'size', name: 'nrhs', field: 'K' };
const givenPivots = ipiv('read', 'n', { type: 'Int', pivots: true });
const general = [...sizes('m', 'n'), matrix('A', 'update', ['m', 'n'])];
const square = (name: string, access: Operand['access'], more: Partial<Operand> = {}) =>
  matrix(name, access, ['n', 'n'], more);

const luFlops = `${steps} ** 2 * (${longer} - ${steps} / 3)`;
const rightHandSides = matrix('B', 'update', ['n', 'nrhs']);
const substitution = { emptyIf: 'n === 0 || nrhs === 0', flops: '2 * n * n * nrhs' };

const zeroPivot = 'info is 0, or the position, from 1, of the first zero on the diagonal of U';

function inverse(name: string, pivots: Operand[], outputs: Operand[]): Routine {
  const source = pivots.length > 0 ? 'getrf' : 'getrfNpvt';
  const action = outputs.length > 0 ? 'Writes to C' : 'Overwrites A with';
  return solver(name, {
    doc: `${action} the inverse of the matrix that ${source} factored into A; ${zeroPivot}, and then nothing else is written.`,
    arguments: [
      ...sizes('n'),
      square('A', outputs.length > 0 ? 'read' : 'update'),
      ...pivots,
      ...outputs,
      info,
    ],
    flops: '(4 / 3) * n ** 3',
  });
}

const qr = (tau: Partial<Operand>): Entry => ({
  doc: 'Overwrites A with the R of A = Q R and, below it, the Householder vectors of Q, whose scalars (tau) go to ipiv.',
  arguments: [...general, ipiv('write', steps, tau)],
  emptyIf: 'm === 0 || n === 0',
  flops: `2 * ${luFlops}`,
});
const geqrf = solver('geqrf', qr({}));

/** The batched geqrf whose tau is a list of arrays too. */
const listedQr = solver('geqrf_ptr', { ...qr({ batching: undefined }), kernel: 'geqrf' });
const geqrfPtr: Routine = {
  ...listedQr,
  precisions: listedQr.precisions.map((precision) => ({ ...precision, forms: ['batched'] })),
};

/** rocSOLVER's routines. */
export const solverRoutines: readonly Routine[] = [
  solver('getrf', {
    doc: `Overwrites A with the factors of P A = L U, where P swaps each row i, from 1, with row ipiv(i); ${zeroPivot}.`,
    arguments: [...general, ipiv('write', steps, { type: 'Int' }), info],
    requires: [
      {
        holds: 'm < 2 ** 31 || n === 0',
        argument: 'm',
        expected: 'below 2^31, since pivots have 32 bits',
        status: 'invalid_size',
      },
    ],
    flops: luFlops,
  }),
  solver('getrf_npvt', {
    doc: `Overwrites A with the factors of A = L U, found without pivoting; ${zeroPivot}.`,
    arguments: [...general, info],
    flops: luFlops,
  }),
  solver('getrs', {
    doc: "Overwrites B with the X of op(A) X = B, given getrf's factors of A and its pivots.",
    arguments: [
      transpose('trans'),
      ...sizes('n'),
      nrhs,
      square('A', 'read'),
      givenPivots,
      rightHandSides,
    ],
    ...substitution,
  }),
  inverse('getri', [givenPivots], []),
  inverse('getri_npvt', [], []),
  inverse('getri_outofplace', [givenPivots], [square('C', 'write')]),
  inverse('getri_npvt_outofplace', [], [square('C', 'write')]),
  geqrf,
  geqrfPtr,
  solver('gels', {
    doc: 'Overwrites B with the least-squares or least-norm X of op(A) X = B, and A with its QR or LQ factors; info is 0, or the position, from 1, of the first zero on their diagonal, and then B is unchanged.',
    arguments: [
      transpose('trans'),
      ...sizes('m', 'n'),
      nrhs,
      matrix('A', 'update', ['m', 'n']),
      matrix('B', 'update', [longer, 'nrhs']),
      info,
    ],
    flops: `2 * ${luFlops} + nrhs * ${steps} * (4 * ${longer} - ${steps})`,
  }),
  solver('potrf', {
    doc: 'Overwrites a triangle of the positive definite A with the factor of A = U^H U or A = L L^H; info is 0, or the order of the first leading minor that is not positive.',
    arguments: [
      uplo,
      ...sizes('n'),
      square('A', 'update', { structure: triangle('n', { mirror: 'hermitian' }) }),
      info,
    ],
    flops: 'n ** 3 / 3',
  }),
  solver('potrs', {
    doc: "Overwrites B with the X of A X = B, given potrf's factor of A.",
    arguments: [
      uplo,
      ...sizes('n'),
      nrhs,
      square('A', 'read', { structure: triangle('n') }),
      rightHandSides,
    ],
    ...substitution,
  }),
];
