import type { ElementType } from '../element-types.js';
import type { Argument, Routine } from '../routine.js';
import {
  matrix,
  overloads,
  scalar,
  sizes,
  transpose,
  transposedBy,
  typeName,
} from '../vocabulary.js';

/** The bit of gemmEx's `flags` that has it check its arguments and compute nothing. */
export const checkSolutionIndex = 8;

const noProduct = 'k === 0 || alpha === 0';

/** What these routines take before the compute type, with C and D of type `Out`. */
function product(InA: string, InB: string, Out: string, Compute: string): Argument[] {
  return [
    transpose('transA'),
    transpose('transB'),
    ...sizes('m', 'n', 'k'),
    scalar('alpha', Compute),
    matrix('A', 'read', transposedBy('transA', ['m', 'k']), { type: InA, unusedIf: noProduct }),
    typeName('aType', InA, 'a_type'),
    matrix('B', 'read', transposedBy('transB', ['k', 'n']), { type: InB, unusedIf: noProduct }),
    typeName('bType', InB, 'b_type'),
    scalar('beta', Compute),
    matrix('C', 'read', ['m', 'n'], { type: Out, unusedIf: 'beta === 0' }),
    typeName('cType', Out, 'c_type'),
    matrix('D', 'write', ['m', 'n'], { type: Out, inPlaceOf: 'C' }),
    typeName('dType', Out, 'd_type'),
  ];
}

function computeType(type: string): Argument {
  return { ...typeName('computeType', type, 'compute_type'), follows: false };
}

const options: Argument[] = [
  { role: 'flag', name: 'algo', kind: 'gemmAlgorithm', optional: "'standard'" },
  {
    role: 'size',
    name: 'solutionIndex',
    field: 'solution_index',
    mayBeNegative: true,
    optional: '0',
    usual: '0',
  },
  { role: 'size', name: 'flags', field: 'flags', optional: '0', usual: '0' },
];

const float8: ElementType[] = ['f8_e4m3_fnuz', 'f8_e5m2_fnuz'];
const factorTypes: ElementType[] = [...float8, 'f32'];

/** gemmEx3's types of A, B, the output and the scalars. */
const float8Rows: ElementType[][] = [
  ...factorTypes.flatMap((a) =>
    factorTypes.flatMap((b) =>
      [...factorTypes, 'f16' as const].map((out): ElementType[] => [a, b, out, 'f32']),
    ),
  ),
  ['f16', 'f16', 'f16', 'f32'],
];

const shared = {
  family: 'level3',
  requires: [
    {
      holds: 'ldd === ldc || m === 0 || n === 0 || !same(C, D)',
      argument: 'ldd',
      expected: 'equal to ldc when D is C',
      status: 'invalid_size',
    },
  ],
  emptyIf: 'm === 0 || n === 0',
  flops: '2 * m * n * k',
  complexFlopFactor: 4,
} as const;

export const gemmEx: Routine[] = [
  {
    ...shared,
    name: 'gemm_ex',
    doc:
      'Computes D = alpha op(A) op(B) + beta C in the given types, where D may be C. ' +
      '16-bit floats are summed in f32 and rounded once; integers are exact, and wrap at 32 bits.',
    precisions: overloads(
      'gemmEx',
      ['In', 'Out', 'Compute'],
      [
        ['f32', 'f32', 'f32'],
        ['f64', 'f64', 'f64'],
        ['cf32', 'cf32', 'cf32'],
        ['cf64', 'cf64', 'cf64'],
        ['f16', 'f16', 'f16'],
        ['f16', 'f16', 'f32'],
        ['f16', 'f32', 'f32'],
        ['bf16', 'bf16', 'f32'],
        ['bf16', 'f32', 'f32'],
        ['i8', 'i32', 'i32'],
      ],
    ),
    arguments: [...product('In', 'In', 'Out', 'Compute'), computeType('Compute'), ...options],
    batchCountBefore: 'computeType',
    hasSolutions: true,
    unchangedIf: `(flags & ${checkSolutionIndex}) !== 0`,
  },
  {
    ...shared,
    name: 'gemm_ex3',
    doc:
      'Computes D = alpha op(A) op(B) + beta C with 8-bit floats, where D may be C. A and B are ' +
      "first rounded as `computeType` says ('f8' is f8_e4m3_fnuz, 'bf8' f8_e5m2_fnuz), and summed in f32. " +
      'Rounding to 8 bits saturates, and is to nearest even, or stochastic but repeatable with flag 32.',
    precisions: overloads('gemmEx3', ['InA', 'InB', 'Out', 'Compute'], float8Rows),
    arguments: [
      ...product('InA', 'InB', 'Out', 'Compute'),
      { role: 'flag', name: 'computeType', kind: 'compositeType', field: 'composite_compute_type' },
      ...options,
    ],
    batchCountBefore: 'computeType',
  },
  {
    ...shared,
    name: 'geam_ex',
    doc:
      "Computes a product over another semiring, where D may be C: with 'min_plus', " +
      'D(i, j) = min(beta C(i, j), min over p of alpha (op(A)(i, p) + op(B)(p, j))); ' +
      "with 'plus_min', D(i, j) = beta C(i, j) + sum over p of min(alpha op(A)(i, p), alpha op(B)(p, j)).",
    precisions: overloads('geamEx', ['T'], [['f16'], ['f32'], ['f64']]).map((precision) => ({
      ...precision,
      forms: ['plain'],
    })),
    arguments: [
      ...product('T', 'T', 'T', 'T'),
      computeType('T'),
      { role: 'flag', name: 'operation', kind: 'geamOperation', field: 'geam_op' },
    ],
  },
];
