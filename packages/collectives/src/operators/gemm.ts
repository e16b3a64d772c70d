// Products fused with a collective.
import * as blas from '@rocjs/rocblas';
import { checkCounts } from '../checks.js';
import { gatherFlow, place, reduceFlow } from '../flows.js';
import { column, type Group } from '../group.js';
import type { Flow } from '../pipeline.js';
import { lengthOf, Parts, pieces, rowsOf, type Span, sum } from '../spans.js';
import { blasHandle } from './handle.js';
import type { Floats, Inputs } from './inputs.js';
import { copyMatrix, type Operator, type OperatorOptions, type Run, strided } from './operator.js';

/** What the operators that deal out their product's rows take. */
export interface ScatterOptions<Data extends Floats = Floats> extends OperatorOptions<Data> {
  /** How many rows go to each rank. By default, its `shard`. */
  counts?: ArrayLike<number> | undefined;
}

/** Enough rows to repay reading the weights, and a multiple of the kernels' tiles. */
export const GEMM_TILE = 48;
const GEMV_TILE = 256;

/** The checked operands of `x Wᵀ`. */
class Product {
  readonly x;
  readonly layer;
  readonly m: number;
  readonly n: number;
  readonly k: number;

  constructor(inputs: Inputs, x: unknown, weights: unknown) {
    const { data, shape } = inputs.tensor('x', x, ['m', 'k']);
    [this.m, this.k] = shape;
    this.x = data;
    this.layer = inputs.layer('weights', weights, 'n', this.k);
    this.n = this.layer.outputs;
  }

  /** Computes some of the product's rows, by default all. */
  rows(run: Run, room: Float32Array, span: Span = { start: 0, end: this.m }): Float32Array {
    return run.compute(room, () => this.layer.run(rowsOf(this.x, span, this.k), room));
  }
}

function partsOf(group: Group, rows: number, counts: unknown): Parts {
  if (counts === undefined) return Parts.even(rows, group.size);
  return new Parts(checkCounts(group.fn, counts, group.size, rows));
}

/** The flow that sums every rank's product, and leaves this rank's rows of the sum in `own`. */
function summed(run: Run, product: Product, parts: Parts, own: Float32Array): Flow {
  const total = { rank: run.group.rank, own, type: 'f32', op: 'sum' } as const;
  return {
    ...reduceFlow(parts, product.n, total, (to, span, room) =>
      product.rows(run, room, parts.span(to, span)),
    ),
    produceAll: (room) => product.rows(run, room),
  };
}

export function allGatherGemm(inputs: Inputs, x: unknown, weights: unknown): Operator {
  const product = new Product(inputs, x, weights);
  const { m, n, k, layer } = product;
  return {
    signature: `k = ${k}`,
    facts: [m, n],
    shape: (facts, rank) => [sum(column(facts, 0)), column(facts, 1)[rank] as number],
    run(run) {
      const parts = new Parts(column(run.facts, 0));
      const multiply = (rows: Float32Array, output: Float32Array) =>
        run.compute(output, () => layer.run(rows, output));
      const flow: Flow = {
        shared: true,
        rows: (from) => parts.count(from),
        width: () => k,
        produce: (_, span) => rowsOf(product.x, span, k),
        consume: (from, span, rows) =>
          multiply(rows, rowsOf(run.output, parts.span(from, span), n)),
        consumeAll: (rows) => multiply(rows, run.output),
      };
      return run.pipe(run.tile(parts.largest, GEMM_TILE), { flows: [flow] });
    },
  };
}

export function gemmReduceScatter(
  inputs: Inputs,
  group: Group,
  x: unknown,
  weights: unknown,
  counts: unknown,
): Operator {
  const product = new Product(inputs, x, weights);
  const { m, n, k } = product;
  const parts = partsOf(group, m, counts);
  return {
    signature: `m = ${m}, n = ${n}, ${parts}`,
    facts: [k],
    shape: (_, rank) => [parts.count(rank), n],
    run: (run) =>
      run.pipe(run.tile(parts.largest, GEMM_TILE), {
        flows: [summed(run, product, parts, run.output)],
      }),
  };
}

export function gemmAllReduce(inputs: Inputs, x: unknown, weights: unknown): Operator {
  const product = new Product(inputs, x, weights);
  const { m, n, k } = product;
  return {
    signature: `m = ${m}, n = ${n}`,
    facts: [k],
    shape: () => [m, n],
    run(run) {
      const parts = Parts.even(m, run.group.size);
      const own = rowsOf(run.output, parts.span(run.group.rank), n);
      return run.pipe(run.tile(parts.largest, GEMM_TILE), {
        flows: [summed(run, product, parts, own), gatherFlow(parts, n, own, run.output)],
      });
    },
  };
}

export function gemvAllReduce(inputs: Inputs, matrix: unknown, vector: unknown): Operator {
  const { data: a, shape } = inputs.tensor('a', matrix, ['m', 'k']);
  const [m, k] = shape;
  const x = inputs.floats('x', vector, k);
  return {
    signature: `m = ${m}`,
    facts: [k],
    shape: () => [m],
    run(run) {
      const { rank, size } = run.group;
      const parts = Parts.even(m, size);
      const tile = run.tile(parts.largest, GEMV_TILE);
      const own = rowsOf(run.output, parts.span(rank));
      // A tile at a time under every schedule, since gemv's bits depend on its shape.
      const multiply = (rows: Span, y: Float32Array) => {
        if (k === 0) y.fill(0);
        for (const piece of k === 0 ? [] : pieces(rows, tile)) {
          const into = y.subarray(piece.start - rows.start);
          blas.sgemv(
            blasHandle(),
            'T',
            k,
            lengthOf(piece),
            1,
            rowsOf(a, piece, k),
            k,
            x,
            1,
            0,
            into,
            1,
          );
        }
      };
      const reduce = reduceFlow(parts, 1, { rank, own, type: 'f32', op: 'sum' }, (to, span, room) =>
        run.compute(room, (y) => multiply(parts.span(to, span), y)),
      );
      return run.pipe(tile, { flows: [reduce, gatherFlow(parts, 1, own, run.output)] });
    },
  };
}

export function gemmAllScatter(inputs: Inputs, x: unknown, weights: unknown): Operator {
  const product = new Product(inputs, x, weights);
  const { m, n, k } = product;
  return {
    signature: `m = ${m}, k = ${k}`,
    facts: [n],
    shape: (facts) => [m, sum(column(facts, 0))],
    run(run) {
      const columns = new Parts(column(run.facts, 0));
      const flow: Flow = {
        shared: true,
        rows: () => m,
        width: (from) => columns.count(from),
        produce: (_, span, room) => product.rows(run, room, span),
        consume(from, span, data) {
          const width = columns.count(from);
          const corner = span.start * columns.total + columns.start(from);
          const target = strided(run.output, corner, columns.total);
          copyMatrix(target, { data, stride: width }, lengthOf(span), width);
        },
      };
      return run.pipe(run.tile(m, GEMM_TILE), { flows: [flow] });
    },
  };
}

export function gemmAllToAll(
  inputs: Inputs,
  group: Group,
  x: unknown,
  weights: unknown,
  counts: unknown,
): Operator {
  const product = new Product(inputs, x, weights);
  const { m, n, k } = product;
  const outgoing = partsOf(group, m, counts);
  return {
    signature: `n = ${n}`,
    facts: [...outgoing.counts, k],
    shape: (facts, rank) => [sum(column(facts, rank)), n],
    run(run) {
      const incoming = new Parts(column(run.facts, group.rank));
      const arrival = (from: number, span: Span) =>
        rowsOf(run.output, incoming.span(from, span), n);
      const flow: Flow = {
        rows: (from, to) => run.facts[from]?.[to] as number,
        width: () => n,
        produce: (to, span, room) =>
          product.rows(run, to === group.rank ? arrival(to, span) : room, outgoing.span(to, span)),
        produceAll: (room) => product.rows(run, room),
        consume: (from, span, data) => place(arrival(from, span), data),
      };
      const longest = Math.max(...run.facts.map((own) => Math.max(...own.slice(0, -1))));
      return run.pipe(run.tile(longest, GEMM_TILE), { flows: [flow] });
    },
  };
}
