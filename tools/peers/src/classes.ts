import { type Case, cases } from './case.js';
import { cubes, Dice, everyWay, padded, shape } from './shapes.js';

const context = { context: true };
const oversubscribed = { oversubscribed: true };
const repeatable = { repeatable: true };
const dominant = { dominant: ['A'] };

/** What a case that is out of cache reads: several times any last-level cache that a core can use. */
export const farBytes = 2 ** 27;
const outOfCache = (list: Case[]) => list.map((each) => ({ ...each, outOfCache: true }));

/** The most used routines of level 1. Those of one vector get twice the length. */
function level1(precisions: string, n: number, single = n): Case[] {
  return [
    ...cases('dot', precisions, [{ n }]),
    ...cases('axpy', precisions, [{ n }], repeatable),
    ...cases('scal', precisions, [{ n: single, alpha: -1 }], repeatable),
    ...['nrm2', 'asum', 'iamax'].flatMap((routine) => cases(routine, precisions, [{ n: single }])),
  ];
}

/** gemv in both transposes. */
const bothWays = (...shapes: [m: number, n: number, more?: Case['values']][]) =>
  shapes.flatMap(([m, n, more]) => ['N', 'T'].map((transA) => ({ transA, m, n, ...more })));

/** ger, symv and trsv on matrices of order n, or `half` where only a triangle is read. */
function level2(precisions: string, triangles: string[], n: number, half = n): Case[] {
  const solves = triangles.map(([uplo = '', transA = '']) => ({ uplo, transA, n: half }));
  const halves = [...new Set(solves.map(({ uplo }) => uplo))].map((uplo) => ({ uplo, n: half }));
  return [
    ...cases('ger', precisions, [{ m: n, n }], repeatable),
    ...cases('symv', precisions, halves),
    ...cases('trsv', precisions, solves, dominant),
  ];
}

const squares = (sizes: number[], flags = {}) => sizes.map((n) => ({ ...flags, m: n, n }));
const updates = (sizes: number[], flags = {}) => sizes.map((n) => ({ ...flags, n, k: n }));
const leftLower = { side: 'L', uplo: 'L' };
const rightUpper = { side: 'R', uplo: 'U' };
const trmm = {
  ...dominant,
  inPlace: true,
  fortranArguments: 'side uplo transA diag m n alpha A lda B ldb'.split(' '),
};

function level3(precision: string, left: number[], right: number[]): Case[] {
  const sided = [...squares(left, leftLower), ...squares(right, rightUpper)];
  return [
    ...cases('trsm', precision, sided, dominant),
    ...cases('trmm', precision, sided, trmm),
    ...cases('symm', precision, sided),
    ...cases('syrk', precision, [
      ...updates(left, { uplo: 'L' }),
      ...updates(right, { uplo: 'U', transA: 'T' }),
    ]),
  ];
}

function factorisations(precision: string, orders: number[], more: Partial<Case> = {}): Case[] {
  return [
    ...cases('getrf', precision, squares(orders), { illConditioned: true, ...more }),
    ...cases(
      'potrf',
      precision,
      orders.map((n) => ({ uplo: 'L', n })),
      dominant,
    ),
    ...cases('geqrf', precision, squares(orders), geqrf),
  ];
}
const geqrf = { ...dominant, fortranArguments: 'm n A lda ipiv work lwork info'.split(' ') };
const gels = {
  ...dominant,
  fortranArguments: 'trans m n nrhs A lda B ldb work lwork info'.split(' '),
};

const batch = (batchCount: number, shapes: Case['values'][]) =>
  shapes.map((values) => ({ ...values, batchCount }));

function layers(outputs: number, inputs: number, rows: number[]): Case[] {
  const shapes = rows.map((count) => shape(outputs, count, inputs, 'TN'));
  return (['f32', 'bf16', 'int8'] as const).flatMap((prepacked) =>
    cases('gemm', 's', shapes, { prepacked }),
  );
}

/** The benchmark's cases, by class. The seed draws the random sizes. */
export function classesFor(seed: number): Record<string, Case[]> {
  const dice = new Dice(seed);
  return {
    tiny: [
      ...cases('gemm', 's', cubes([8, 32]), context),
      ...cases('gemm', 's', [...cubes([2, 4, 13, 23]), ...everyWay(16, 16, 16), padded(16, 1024)]),
      ...cases('gemm', 'd', [...cubes([3, 8, 16, 32]), ...everyWay(13, 13, 13)]),
      ...cases('gemm', 's d', dice.shapes(2, [2, 32])),
    ],
    medium: [
      ...cases('gemm', 's', cubes([64, 256]), { ...context, ...oversubscribed }),
      ...cases('gemm', 's', [
        ...cubes([48, 97, 512]),
        ...everyWay(127, 127, 127),
        padded(192, 2048),
      ]),
      ...cases('gemm', 'd', [...cubes([48, 64, 127, 509]), ...everyWay(256, 256, 256)]),
      ...cases('gemm', 'd', [padded(192, 2048, 'NT')]),
      ...cases('gemm', 'c z', cubes([131])),
      ...cases('gemm', 's d', dice.shapes(2, [48, 512])),
    ],
    large: [
      ...cases('gemm', 's', cubes([1024]), oversubscribed),
      ...cases('gemm', 's', [...everyWay(1024, 1024, 1024).slice(1), ...cubes([1031, 2048, 4096])]),
      ...cases('gemm', 'd', [...everyWay(1024, 1024, 1024), ...cubes([2048, 4096])]),
      ...cases('gemm', 'c z', [...cubes([1024]), ...cubes([1031], 'CN')]),
      ...cases('gemm', 'c', cubes([4096])),
      ...cases('gemm', 'z', cubes([2048])),
      ...cases('gemm', 's d', dice.shapes(1, [1024, 2048])),
    ],
    skinny: [
      ...cases('gemm', 's', [shape(3072, 8, 768)], { ...context, ...oversubscribed }),
      ...cases('gemm', 's', [
        ...everyWay(3072, 8, 768).slice(1),
        ...everyWay(8, 3072, 768),
        ...[1, 2, 32, 128].map((n) => shape(3072, n, 768)),
        ...[1, 128].map((m) => shape(m, 3072, 768)),
        shape(384, 3, 384, 'TN'),
        shape(4096, 16, 4096),
        shape(37, 1531, 389),
      ]),
      ...cases('gemm', 'd', [shape(2048, 4, 1024), shape(17, 1024, 1024, 'TN')]),
      ...cases('gemm', 's', dice.shapes(2, [384, 4096], [1, 128], [384, 4096])),
      ...cases('gemm', 'd', dice.shapes(2, [1, 128], [384, 4096], [384, 4096])),
    ],
    'deep-flat': [
      ...cases('gemm', 's', [...everyWay(64, 64, 16384), shape(13, 7, 100_003, 'TN')]),
      ...cases('gemm', 's', [...everyWay(4096, 4096, 16), shape(1021, 1531, 5)]),
      ...cases('gemm', 'd', [shape(64, 64, 16384), shape(2048, 2048, 16, 'NT')]),
      ...cases('gemm', 's', dice.shapes(1, [8, 128], [8, 128], [8192, 65536])),
      ...cases('gemm', 'd', dice.shapes(1, [1024, 3072], [1024, 3072], [2, 32])),
    ],
    batched: [
      ...cases('gemm', 's', batch(2000, cubes([32])), oversubscribed),
      ...cases('gemm', 's', [
        ...batch(10_000, cubes([4, 8])),
        ...batch(4000, everyWay(16, 16, 16)),
        ...batch(1000, cubes([23, 64])),
      ]),
      ...cases('gemm', 'd', [...batch(10_000, cubes([4, 7])), ...batch(1000, cubes([32]))]),
      ...cases('gemm', 's d', batch(2000, dice.shapes(1, [4, 64]))),
    ],
    level1: [
      ...level1('d', 100),
      ...level1('s d', 2003),
      ...level1('s', dice.size([30_000, 300_000])),
      ...cases('dot', 'd', [{ n: 2000, incx: 2, incy: 3 }]),
      ...cases('axpy', 'd', [{ n: 2000, incx: 2, incy: 3 }], repeatable),
      ...cases('dotc', 'z', [{ n: 2000 }]),
      ...cases('axpy', 'c', [{ n: 2000 }], repeatable),
      ...outOfCache([
        ...level1('s', farBytes / 8, farBytes / 4),
        ...level1('d', farBytes / 16, farBytes / 8),
      ]),
    ],
    level2: [
      ...cases('gemv', 's', bothWays([1024, 1024]), oversubscribed),
      ...cases('gemv', 's', bothWays([8, 8], [251, 251], [16, 200_000], [200, 200, { lda: 2048 }])),
      ...cases('gemv', 'd', bothWays([64, 64], [dice.size([100, 1000]), dice.size([100, 1000])])),
      ...cases('gemv', 'z', bothWays([128, 128])),
      ...level2('d', ['LN', 'LT', 'UN', 'UT'], 199),
      ...level2('s', ['LN'], 32),
      ...level2('s', ['UT'], dice.size([300, 1500])),
      ...outOfCache([
        ...cases('gemv', 's', bothWays([384, 87_383])),
        ...cases('gemv', 'd', bothWays([4096, 4096])),
        ...level2('d', ['LN', 'UT'], 4096, 5791),
      ]),
    ],
    level3: [
      ...level3('d', [100, 512, 2000], [307]),
      ...level3('s', [dice.size([200, 1000])], [100, 1000]),
      ...cases(
        'trsm',
        'd',
        [...squares([500], { ...leftLower, transA: 'T' }), { ...leftLower, m: 1000, n: 4 }],
        dominant,
      ),
      ...cases('trsm', 'z', squares([300], leftLower), dominant),
      ...cases('herk', 'c', updates([300], { uplo: 'L' })),
    ],
    solver: [
      ...factorisations('d', [100, 307, 2000]),
      ...factorisations('d', [1024], oversubscribed),
      ...factorisations('s', [dice.size([100, 300])]),
      ...cases('getrf', 'z', squares([300]), { illConditioned: true }),
      ...cases(
        'potrf',
        's d',
        [100, 1000].map((n) => ({ uplo: 'U', n })),
        dominant,
      ),
      ...cases(
        'geqrf',
        's',
        [
          { m: 1000, n: 1000 },
          { m: 10_000, n: 100 },
        ],
        geqrf,
      ),
      ...cases(
        'gels',
        'd',
        [
          { m: 200, n: 100, nrhs: 1 },
          { m: 2000, n: 1000, nrhs: 16 },
          { m: 500, n: 1000, nrhs: 16 },
        ],
        gels,
      ),
    ],
    'low-precision': [
      ...cases('gemm_ex', 'bf16:f32 i8:i32', [
        ...everyWay(512, 512, 512),
        ...cubes([1031]),
        shape(3072, 128, 768),
        shape(3072, 1, 768, 'TN'),
        ...dice.shapes(1, [64, 1024]),
      ]),
    ],
    linear: [...layers(3072, 768, [1, 8, 128]), ...layers(389, 1531, [dice.size([2, 64])])],
  };
}
