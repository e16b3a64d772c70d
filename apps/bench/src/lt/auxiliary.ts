// What upstream's `aux_*` cases mean here. C's null pointers to write through have no equal in
// JavaScript, so a `bad_arg` case passes what can be wrong instead: a bad value or a dead object.
import { deepStrictEqual, ok } from 'node:assert';
import { inspect } from 'node:util';
import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { expectStatus } from '../testing/expectation.js';
import { verify } from './reference.js';
import { destroyed, sampleOf } from './sample.js';

type Loose = (...values: unknown[]) => unknown;
type Check = (input: Case) => void;

/** Expects `invalid_value` for each list of arguments. */
function refusesEach(target: (...values: never[]) => unknown, ...lists: unknown[][]): void {
  for (const list of lists) {
    const because = `${target.name}(${list.map((value) => inspect(value)).join(', ')})`;
    expectStatus('invalid_value', because, () => Reflect.apply(target, undefined, list));
  }
}

/** One kind of descriptor. */
interface Kind {
  prefix: 'matrixLayout' | 'matmulDesc' | 'matmulPreference';
  made: unknown[];
  badlyMade: unknown[][];
  /** For some attributes: the value at first, another that is valid, and one that is not. */
  attributes: Record<string, [first: unknown, valid: unknown, invalid: unknown]>;
}

const kinds: Record<string, Kind> = {
  mat: {
    prefix: 'matrixLayout',
    made: ['f16', 6, 5, 8],
    badlyMade: [[], ['f17', 6, 5, 8], ['f16', -1, 5, 8], ['f16', 6, 0.5, 8], ['f16', 6, 5, -8]],
    attributes: {
      type: ['f16', 'bf16', 'half'],
      rows: [6, 7, -1],
      cols: [5, 4, '4'],
      ld: [8, 9, null],
      order: ['col', 'row', 'diagonal'],
      batchCount: [1, 3, -1],
      stridedBatchOffset: [0, 2 ** 40, Number.NaN],
    },
  },
  matmul: {
    prefix: 'matmulDesc',
    made: ['f32', 'f32'],
    badlyMade: [[], ['f31', 'f32'], ['f32', 32], ['f32', 'f32', { tranA: 'T' }]],
    attributes: {
      transA: ['N', 'T', 'X'],
      transB: ['N', 'T', null],
      epilogue: ['default', 'gelu_aux_bias', 'tanh'],
      bias: [null, new Uint16Array(6), [1, 2]],
      biasType: [null, 'f32', 'float'],
      aScale: [null, 0.5, '0.5'],
      auxLd: [0, 16, -16],
      pointerMode: ['host', 'device', 'managed'],
    },
  },
  matmul_pref: {
    prefix: 'matmulPreference',
    made: [],
    badlyMade: [[1024], [{ maxWorkspaceBytes: -1 }], [{ workspace: 1 }]],
    attributes: { maxWorkspaceBytes: [0, 2 ** 25, -1], searchMode: ['heuristic', 'measure', 0] },
  },
};

/** The checks of a kind of descriptor, by the ends of their names. */
function descriptorChecks({ prefix, made, badlyMade, attributes }: Kind): Record<string, Check> {
  const [create, destroy] = [lt[`${prefix}Create`], lt[`${prefix}Destroy`]] as [Loose, Loose];
  const [set, get] = [lt[`${prefix}SetAttribute`], lt[`${prefix}GetAttribute`]] as [Loose, Loose];
  const fresh = () => create(...made) as Disposable;
  const rows = Object.entries(attributes);
  const [name, [, valid] = []] = rows[0] ?? [];
  const holds = (descriptor: Disposable, column: 0 | 1) => {
    for (const [attribute, values] of rows) {
      deepStrictEqual(get(descriptor, attribute), values[column]);
      deepStrictEqual(Reflect.get(descriptor, attribute), values[column]);
    }
  };
  const roundTrip = () => {
    const descriptor = fresh();
    for (const [attribute, [, value]] of rows) set(descriptor, attribute, value);
    holds(descriptor, 1);
    holds(fresh(), 0);
  };
  return {
    init() {
      const descriptor = fresh();
      holds(descriptor, 0);
      destroy(descriptor);
      refusesEach(get, [descriptor, name]);
    },
    init_bad_arg: () => refusesEach(create, ...badlyMade),
    destroy_bad_arg: () => refusesEach(destroy, [null], [{}], [destroyed(fresh())]),
    set_attr_bad_arg() {
      const descriptor = fresh();
      refusesEach(
        set,
        [null, name, valid],
        [destroyed(fresh()), name, valid],
        [descriptor, 'x', 1],
      );
      for (const [attribute, [, , invalid]] of rows)
        refusesEach(set, [descriptor, attribute, invalid]);
      holds(descriptor, 0);
    },
    get_attr_bad_arg: () =>
      refusesEach(get, [null, name], [destroyed(fresh()), name], [fresh(), 'x'], [fresh()]),
    get_attr: roundTrip,
    set_get_attr: roundTrip,
  };
}

/** Runs a case's matmul as `run` says, and checks the result. */
function runs(
  run: (sample: ReturnType<typeof sampleOf>) => void,
  fields: Partial<Case> = {},
): Check {
  return (input) => {
    const sample = sampleOf({ ...input, ...fields });
    run(sample);
    verify(sample.problem, sample.before, sample.operands);
  };
}

const refusesHandle = (what: string, call: () => unknown) =>
  expectStatus('not_initialized', what, call);

/** The check of each `aux_*` function. */
export const auxiliaryChecks: Record<string, Check> = {
  ...Object.fromEntries(
    Object.entries(kinds).flatMap(([stem, kind]) =>
      Object.entries(descriptorChecks(kind)).map(([end, check]) => [`aux_${stem}_${end}`, check]),
    ),
  ),
  aux_handle: runs(({ handle, matmul }) => {
    matmul();
    lt.destroyHandle(handle);
    refusesHandle('a destroyed handle', matmul);
  }),
  aux_handle_init_bad_arg(input) {
    const { handle, heuristic } = sampleOf(input);
    for (const forged of [null, {}, Object.create(handle)]) {
      refusesHandle('a handle that createHandle did not make', () => heuristic({ handle: forged }));
    }
  },
  aux_handle_destroy_bad_arg() {
    refusesHandle('a null handle', () => lt.destroyHandle(null as never));
    refusesHandle('a destroyed handle', () => lt.destroyHandle(destroyed(lt.createHandle())));
  },
  aux_matmul_alg_init: runs(({ heuristic, matmul }) => {
    const indices = heuristic({ count: 100 }).map(({ algo }) => algo.index);
    ok(new Set(indices).size === indices.length, `the heuristic repeats itself: ${indices}`);
    const best = heuristic().map(({ algo }) => algo);
    deepStrictEqual(best.map(lt.getIndexFromAlgo), [indices[0]]);
    matmul({ algo: best[0] });
  }),
  aux_matmul_alg_init_bad_arg(input) {
    const missing = ['desc', 'Adesc', 'Bdesc', 'Ddesc'].map((name) => [{ [name]: null }]);
    refusesEach(sampleOf(input).heuristic, ...missing, [{ count: 0 }], [{ pref: {} }]);
  },
  aux_matmul_alg_get_attr_bad_arg(input) {
    const { handle } = sampleOf(input);
    refusesEach(lt.getIndexFromAlgo, [null], [{}]);
    refusesEach(lt.getAlgosFromIndex, [handle, null], [handle, [-1]], [handle, [1e6]]);
  },
  aux_matmul_alg_null_matmul: runs(({ matmul }) => matmul({ algo: null })),
  aux_get_sol_with_null_biasaddr: runs(
    ({ desc, operands, heuristic, matmul }) => {
      desc.bias = null;
      const [found] = heuristic();
      ok(found, 'the heuristic found no algorithm');
      desc.bias = operands.bias?.array ?? null;
      matmul({ algo: found.algo });
    },
    { bias_vector: true },
  ),
  aux_get_sol_with_zero_alpha_null_a_b: runs(
    ({ heuristic, matmul }) => matmul({ A: null, B: null, algo: heuristic()[0]?.algo }),
    { alpha: 0 },
  ),
  aux_get_sol_with_zero_alpha_null_a_b_ext: runs(
    ({ handle, list: [desc, alpha, , Adesc, , Bdesc, ...rest] }) => {
      const gemm = new lt.Gemm(handle, desc, alpha, null, Adesc, null, Bdesc, ...rest);
      gemm.initialize(gemm.algoGetHeuristic(1)[0]?.algo);
      gemm.run();
    },
    { alpha: 0 },
  ),
};
