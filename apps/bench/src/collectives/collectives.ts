// The problems of the primitives and the plain collectives.
import * as hip from '@rocjs/hip-runtime';
import {
  type Builder,
  below,
  CARRIERS,
  type Context,
  type Expected,
  indicesIn,
  lengthOf,
  matrix,
  type Problem,
  upTo,
} from './problem.js';

const source = matrix(1);

const COMBINE = {
  sum: (a: number, b: number) => a + b,
  product: (a: number, b: number) => a * b,
  min: Math.min,
  max: Math.max,
};

/** A vector on each rank. `bytes` is the size of the largest array that a rank has. */
class Vectors {
  readonly count: number;
  readonly bytes: number;

  constructor(readonly context: Context) {
    const { bytes, type } = context.settings;
    this.count = Math.floor(bytes / CARRIERS[type].BYTES_PER_ELEMENT);
    this.bytes = this.count * CARRIERS[type].BYTES_PER_ELEMENT;
  }

  at(rank: number, index: number): number {
    const value = source(rank, index);
    return this.context.settings.type === 'i32' ? below(2001, value) - 1000 : value;
  }

  own(length = this.count, first = 0) {
    const { rank, settings } = this.context;
    const array = new CARRIERS[settings.type](length);
    for (let i = 0; i < length; i++) array[i] = this.at(rank, first + i);
    return this.context.placed(array);
  }

  blank(length: number) {
    return this.context.placed(new CARRIERS[this.context.settings.type](length));
  }

  reduced(index: number): Expected {
    const { size, settings } = this.context;
    const { type, op } = settings;
    const terms = indicesIn(upTo(size)).map((rank) => this.at(rank, index));
    if (type === 'i32' && op === 'product') return [terms.reduce((a, b) => Math.imul(a, b)), 0];
    const combine = (all: number[]) => all.reduce((a, b) => COMBINE[op](a, b));
    if (type === 'i32' || op === 'min' || op === 'max') return [combine(terms), 0];
    const [epsilon, tiniest] = type === 'f32' ? [2 ** -23, 2 ** -149] : [2 ** -52, 0];
    return [combine(terms), size * (epsilon * combine(terms.map(Math.abs)) + tiniest)];
  }

  problem(
    busFactor: number,
    rest: Omit<Problem, 'sizes' | 'busBytes' | 'terms'>,
    reduces = false,
  ): Problem {
    const { type, op } = this.context.settings;
    const sizes = `${this.bytes} bytes ${type}${reduces ? ` ${op}` : ''}`;
    return { sizes, busBytes: busFactor * this.bytes, terms: this.context.size, ...rest };
  }

  /** A problem whose call works on this rank's vector in place. */
  inPlace(call: (data: hip.Memory) => Promise<hip.Memory>, expected: Problem['expected']) {
    const [data, original] = [this.own(), this.own()];
    return {
      length: this.count,
      expected,
      reset: () => hip.memcpy(data, original),
      call: () => call(data),
    };
  }

  /** The rank before this one, round the ring, and the one after. */
  get neighbours(): [number, number] {
    const { rank, size } = this.context;
    return [(rank + size - 1) % size, (rank + 1) % size];
  }

  /** A problem in which each rank ends up with the vector of the one before it. */
  shift(call: () => Promise<hip.Memory>): Problem {
    const [previous] = this.neighbours;
    return this.problem(1, {
      length: this.count,
      expected: (i) => [this.at(previous, i), 0],
      call,
    });
  }

  /** Blocks of each rank's vector go to each rank. */
  exchange(
    counts: (from: number) => number[],
    call: (input: hip.Memory, output: hip.Memory) => Promise<hip.Memory>,
  ): Problem {
    const { rank, size, remote } = this.context;
    const arrivals = indicesIn(upTo(size)).map((from) => ({
      from,
      first: counts(from)
        .slice(0, rank)
        .reduce((sum, count) => sum + count, 0),
      count: counts(from)[rank] as number,
    }));
    const length = arrivals.reduce((sum, { count }) => sum + count, 0);
    const input = this.own(counts(rank).reduce((sum, count) => sum + count));
    const output = this.blank(length);
    const expected = (index: number): Expected => {
      let rest = index;
      for (const { from, first, count } of arrivals) {
        if (rest < count) return [this.at(from, first + rest), 0];
        rest -= count;
      }
      return [Number.NaN, 0];
    };
    return this.problem(remote, { length, expected, call: () => call(input, output) });
  }
}

const builders: Record<string, (vectors: Vectors, context: Context) => ReturnType<Builder>> = {
  async put(vectors, { world, settings }) {
    const inbox = await world.malloc(settings.type, vectors.count);
    const flags = await world.tileFlags(1);
    const data = vectors.own();
    return vectors.shift(async () => {
      flags.put(0, inbox, data, vectors.neighbours[1]);
      await flags.wait(0);
      return inbox;
    });
  },

  async get(vectors, { world, settings }) {
    const shared = await world.malloc(settings.type, vectors.count);
    hip.memcpy(shared, vectors.own());
    const target = vectors.blank(vectors.count);
    return vectors.shift(() => world.get(target, shared, vectors.neighbours[0]));
  },

  send_receive(vectors, { world }) {
    const [data, target] = [vectors.own(), vectors.blank(vectors.count)];
    const [previous, next] = vectors.neighbours;
    return vectors.shift(() => world.send(data, next).then(() => world.receive(target, previous)));
  },

  broadcast(vectors, { world, size }) {
    const root = size - 1;
    return vectors.problem(
      1,
      vectors.inPlace(
        (data) => world.broadcast(data, root),
        (i) => [vectors.at(root, i), 0],
      ),
    );
  },

  reduce(vectors, { world, rank, size, settings }) {
    const root = size >> 1;
    const expected = (i: number): Expected =>
      rank === root ? vectors.reduced(i) : [vectors.at(rank, i), 0];
    return vectors.problem(
      1,
      vectors.inPlace((data) => world.reduce(data, settings.op, root), expected),
      true,
    );
  },

  all_reduce(vectors, { world, remote, settings }) {
    const call = (data: hip.Memory) => world.allReduce(data, settings.op);
    return vectors.problem(
      2 * remote,
      vectors.inPlace(call, (i) => vectors.reduced(i)),
      true,
    );
  },

  all_gather(vectors, context) {
    const { count } = vectors;
    const parts = indicesIn(upTo(context.size)).map((rank) => context.part(count, rank));
    const own = context.part(count);
    const [input, output] = [vectors.own(lengthOf(own), own.start), vectors.blank(count)];
    return vectors.problem(context.remote, {
      length: count,
      expected: (i) => [
        vectors.at(
          parts.findIndex(({ end }) => i < end),
          i,
        ),
        0,
      ],
      call: () => context.world.allGather(input, output),
    });
  },

  reduce_scatter(vectors, context) {
    const own = context.part(vectors.count);
    const input = vectors.own();
    const options = { counts: context.counts(vectors.count), output: vectors.blank(lengthOf(own)) };
    const call = () => context.world.reduceScatter(input, context.settings.op, options);
    const expected = (i: number) => vectors.reduced(own.start + i);
    return vectors.problem(context.remote, { length: lengthOf(own), expected, call }, true);
  },

  all_to_all(vectors, { world, size }) {
    const counts = indicesIn(upTo(size)).map(() => Math.floor(vectors.count / size));
    return vectors.exchange(
      () => counts,
      (input, output) => world.allToAll(input, output),
    );
  },

  all_to_allv(vectors, context) {
    const counts = (from: number) => context.counts(vectors.count, from);
    const own = counts(context.rank);
    return vectors.exchange(
      counts,
      async (input, output) => (await context.world.allToAllv(input, own, output)).data,
    );
  },
};

export const collectives: Record<string, Builder> = Object.fromEntries(
  Object.entries(builders).map(([name, build]) => [
    name,
    (context) => build(new Vectors(context), context),
  ]),
);
