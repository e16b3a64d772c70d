import * as spec from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import * as rocblas from '@rocjs/rocblas';
import * as rocsolver from '@rocjs/rocsolver';
import * as tracer from '@rocjs/roctracer';
import { expect, test } from 'vitest';
import { collect, namesOf } from './collect.js';

const handle = rocblas.createHandle();
const sizes: Record<string, number> = { m: 7, n: 5, k: 3, kl: 2, ku: 1, nrhs: 4, invASize: 640 };

function sampleOf(parameter: spec.Parameter, precision: spec.Precision): unknown {
  switch (parameter.role) {
    case 'flag':
      return spec.flagValues(parameter, spec.isComplex(precision))[0];
    case 'size':
      return sizes[parameter.name] ?? 0;
    case 'type':
      return spec.typeOf(precision, parameter);
    case 'scalar':
      return 2;
    case 'operand': {
      const array = hip.hostMalloc(spec.typeOf(precision, parameter), 1024);
      if (!(array instanceof BigInt64Array)) array.fill(1);
      return parameter.absent ? null : array;
    }
    default:
      return 8;
  }
}

const routines = [...spec.routines, ...spec.solverRoutines];

test.each(routines.filter((routine) => spec.formsOf(routine).includes('plain')))(
  '$name costs what the table says',
  (routine) => {
    const library = routine.family === 'solver' ? 'rocsolver' : 'rocblas';
    const functions = { rocblas, rocsolver }[library] as unknown as Record<
      string,
      CallableFunction
    >;
    const plain = spec.precisionsIn(routine, 'plain');
    for (const precision of [plain[0], plain.at(-1)] as spec.Precision[]) {
      const parameters = spec.parameters(routine, 'plain');
      const scope = Object.fromEntries(parameters.map((p) => [p.name, sampleOf(p, precision)]));
      const { name } = precision;
      expect(
        collect(['blas'], () => functions[name]?.(handle, ...Object.values(scope))),
      ).toMatchObject([
        {
          name,
          library,
          flops: expect.closeTo(spec.flopCount(routine, precision, scope), 9),
          bytes: spec.byteCount(routine, precision, scope),
        },
      ]);
    }
  },
);

test('a batch has the name of its form, its shape, and the cost of all members', () => {
  const [a, b, c] = [0, 1, 2].map(() => new Float64Array(1000));
  const [record] = collect(['blas'], () => {
    rocblas.zgemmStridedBatched(handle, 'c', 'N', 2, 3, 4, 1, a, 4, 8, b, 4, 12, 0, c, 2, 6, 5);
  });
  expect(record).toMatchObject({ name: 'zgemmStridedBatched', type: 'cf64', queued: false });
  expect(record).toMatchObject({ batchCount: 5, flops: 5 * 8 * 24, bytes: 5 * 16 * (8 + 12 + 12) });
  expect(record).toHaveProperty('shape', { transA: 'C', transB: 'N', m: 2, n: 3, k: 4 });
});

test('one function keeps the type of each call, however they alternate', () => {
  const types = ['f32', 'f64', 'f32', 'f64'] as const;
  const records = collect(['blas'], () => {
    for (const type of types)
      rocblas.scalEx(handle, 3, 2, type, hip.hostMalloc(type, 3), type, 1, type);
  });
  expect(records).toMatchObject(types.map((type) => ({ name: 'scalEx', type, shape: { n: 3 } })));
});

test('a queued call and its arithmetic are two records with one id', () => {
  const x = hip.malloc('f32', 10);
  const records = collect(['blas', 'hip_ops'], () => {
    rocblas.sscal(handle, 10, 2, x, 1);
    hip.deviceSynchronize();
  }).toSorted((a, b) => a.domain.localeCompare(b.domain)) as tracer.BlasCallRecord[];
  const work = { name: 'sscal', shape: { n: 10 }, flops: 10, bytes: 80 };
  expect(records).toMatchObject([
    { ...work, queued: true },
    { ...work, kind: 'blas', correlationId: records[0]?.correlationId },
  ]);
});

test('a call that is refused leaves no record', () => {
  const short = () => rocblas.sscal(handle, 10, 2, new Float32Array(9), 1);
  expect(collect(['blas'], () => expect(short).toThrow())).toEqual([]);
});

test("hipblaslt's layers and attention have their shapes", () => {
  const matrix = (rows: number, columns: number) => ({
    data: new Float32Array(rows * columns),
    shape: [rows, columns],
  });
  const records = collect(['blas'], () => {
    lt.linear(matrix(6, 4)).run(matrix(5, 4));
    lt.attention(matrix(5, 24), { heads: 2, lengths: [2, 3] });
  });
  expect(records).toMatchObject([
    { name: 'packLayer', library: 'hipblaslt', flops: 0 },
    { name: 'linear', type: 'f32', shape: { m: 5, n: 6, k: 4 }, flops: 240 },
    { name: 'attention', shape: { tokens: 5, heads: 2 }, flops: 4 * 13 * 8, bytes: 4 * 160 },
  ]);
  expect(tracer.opNames('blas')).toEqual(expect.arrayContaining(namesOf(records)));
});
