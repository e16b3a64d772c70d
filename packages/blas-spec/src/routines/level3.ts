import type { Routine } from '../routine.js';
import { matrix, prefixed, scalar, sizes, transpose, transposedBy } from '../vocabulary.js';

const noProduct = 'k === 0 || alpha === 0';

export const level3: Routine[] = [
  {
    name: 'gemm',
    family: 'level3',
    doc: 'Computes C = alpha op(A) op(B) + beta C, where op(A) is m by k and op(B) is k by n.',
    precisions: prefixed('gemm', 'h', 's', 'd', 'c', 'z'),
    arguments: [
      transpose('transA'),
      transpose('transB'),
      ...sizes('m', 'n', 'k'),
      scalar('alpha'),
      matrix('A', 'read', transposedBy('transA', ['m', 'k']), { unusedIf: noProduct }),
      matrix('B', 'read', transposedBy('transB', ['k', 'n']), { unusedIf: noProduct }),
      scalar('beta'),
      matrix('C', 'update', ['m', 'n'], { overwrittenIf: 'beta === 0' }),
    ],
    emptyIf: 'm === 0 || n === 0',
    unchangedIf: `beta === 1 && (${noProduct})`,
    flops: '2 * m * n * k',
    complexFlopFactor: 4,
  },
];
