import { type Case, cases } from './case.js';

const shape = (m: number, n: number, k: number, transposes = 'NN') => ({
  transA: transposes.charAt(0),
  transB: transposes.charAt(1),
  m,
  n,
  k,
});
const cubes = (sizes: number[], transposes?: string) =>
  sizes.map((size) => shape(size, size, size, transposes));

/** The common routines of level 1, on n elements. */
function level1(n: number): Case[] {
  return [
    ...cases('dot', 's d', [{ n }]),
    ...cases('dotc', 'z', [{ n }]),
    ...cases('axpy', 's d c', [{ n }], { repeatable: true }),
    ...cases('scal', 's d z', [{ n, alpha: -1 }], { repeatable: true }),
    ...cases('nrm2', 's d', [{ n }]),
    ...cases('asum', 's d', [{ n }]),
    ...cases('iamax', 's d c', [{ n }]),
    ...cases('rot', 'd', [{ n, c: 0.6, s: 0.8 }], { repeatable: true }),
    ...cases('swap', 'd', [{ n }], { repeatable: true }),
    ...cases('copy', 'd', [{ n }]),
  ];
}

/** gemv in both transposes. */
const bothWays = (...shapes: [m: number, n: number][]) =>
  shapes.flatMap(([m, n]) => ['N', 'T'].map((transA) => ({ transA, m, n })));

/** Level 2 other than gemv, on matrices of order n. */
function level2(precisions: string, n: number): Case[] {
  const halves = ['U', 'L'].map((uplo) => ({ uplo, n }));
  const triangles = halves.flatMap((half) => ['N', 'T'].map((transA) => ({ ...half, transA })));
  return [
    ...cases('ger', precisions, [{ m: n, n }], { repeatable: true }),
    ...cases('syr2', precisions, halves.slice(1), { repeatable: true }),
    ...cases('symv', precisions, halves),
    ...cases('trmv', precisions, triangles),
    ...cases('trsv', precisions, triangles, { dominant: ['A'] }),
  ];
}

const orders = [100, 300, 1000, 2000];
const squares = (sizes: number[]) => sizes.map((n) => ({ m: n, n }));

const level3Orders = [100, 500, 2000];
const sided = (flags: Case['values'], sizes = level3Orders) =>
  sizes.map((n) => ({ ...flags, m: n, n }));
const leftLower = { side: 'L', uplo: 'L' };
const rightUpper = { side: 'R', uplo: 'U' };
const triangles = [...sided(leftLower), ...sided(rightUpper)];
const updates = (flags: Case['values'], sizes = level3Orders) =>
  sizes.map((n) => ({ ...flags, n, k: n }));

/** The benchmark's cases. Each class gets a geometric mean of its own. */
export const classes: Readonly<Record<string, readonly Case[]>> = {
  tiny: cases('gemm', 's d', cubes([4, 8, 13, 32])),
  medium: cases('gemm', 's d', cubes([64, 127, 256, 512])),
  large: [
    ...cases('gemm', 's d c z', cubes([1024, 2048])),
    ...['NT', 'TN', 'TT'].flatMap((pair) => cases('gemm', 's', cubes([1024, 2048], pair))),
  ],
  level1: [
    ...[2000, 100_000, 8_000_000].flatMap(level1),
    ...cases('dot', 'd', [{ n: 16 }, { n: 2000, incx: 2, incy: 3 }]),
    ...cases('axpy', 'd', [{ n: 16 }, { n: 2000, incx: 2, incy: 3 }], { repeatable: true }),
  ],
  gemv: [
    ...cases('gemv', 's d', bothWays([8, 8], [64, 64], [255, 255], [1024, 1024], [4096, 4096])),
    ...cases('gemv', 's', bothWays([384, 50000], [50000, 384], [16, 200000], [200000, 16])),
    ...cases('gemv', 'c z', bothWays([128, 128], [2048, 2048])),
  ],
  level2: [
    ...level2('s d', 200),
    ...level2('s d', 3000),
    ...cases('hemv', 'c z', [{ n: 200 }, { n: 2000 }]),
    ...cases('gerc', 'c z', [{ m: 200, n: 200 }], { repeatable: true }),
    ...cases('trsv', 'c z', [{ n: 200 }], { dominant: ['A'] }),
    ...cases('gbmv', 'd', [{ m: 5000, n: 5000, kl: 16, ku: 16 }]),
    ...cases('spmv', 'd', [{ n: 1000 }]),
  ],
  solver: [
    ...cases('getrf', 'd', squares(orders), { illConditioned: true }),
    ...cases('getrf', 's z', squares([300]), { illConditioned: true }),
    ...cases(
      'potrf',
      'd s',
      ['L', 'U'].flatMap((uplo) => orders.map((n) => ({ uplo, n }))),
      { dominant: ['A'] },
    ),
    ...cases('geqrf', 'd s', [...squares(orders), { m: 10000, n: 100 }], {
      dominant: ['A'],
      fortranArguments: 'm n A lda ipiv work lwork info'.split(' '),
    }),
    ...cases(
      'gels',
      'd',
      [
        { m: 200, n: 100, nrhs: 1 },
        { m: 2000, n: 1000, nrhs: 16 },
        { m: 500, n: 1000, nrhs: 16 },
      ],
      {
        dominant: ['A'],
        fortranArguments: 'trans m n nrhs A lda B ldb work lwork info'.split(' '),
      },
    ),
  ],
  skinny: cases('gemm', 's', [
    shape(3072, 1, 768),
    shape(3072, 8, 768),
    shape(3072, 8, 768, 'TN'),
    shape(3072, 128, 768),
    shape(8, 3072, 768),
    shape(37, 1531, 384),
  ]),
  'low-precision': cases('gemm_ex', 'bf16:f32 i8:i32', [
    ...cubes([512, 2048]),
    ...cubes([2048], 'TN'),
    shape(3072, 128, 768),
    shape(3072, 1, 768),
  ]),
  level3: [
    ...cases(
      'trsm',
      's d',
      [
        ...triangles,
        ...sided({ ...leftLower, transA: 'T' }, [500]),
        { ...leftLower, m: 1000, n: 4 },
      ],
      { dominant: ['A'] },
    ),
    ...cases('trsm', 'c z', sided(leftLower, [500]), { dominant: ['A'] }),
    ...cases('trmm', 's d', triangles, {
      dominant: ['A'],
      inPlace: true,
      fortranArguments: 'side uplo transA diag m n alpha A lda B ldb'.split(' '),
    }),
    ...cases('syrk', 's d', [...updates({ uplo: 'L' }), ...updates({ uplo: 'U', transA: 'T' })]),
    ...cases('herk', 'c z', updates({ uplo: 'L' }, [500])),
    ...cases('symm', 's d', triangles),
    ...cases('hemm', 'z', sided(leftLower, [500])),
  ],
};
