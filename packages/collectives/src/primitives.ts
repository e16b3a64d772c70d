// The one-sided primitives, as programs see them: checks over heap.ts and flags.ts.
import { setImmediate } from 'node:timers/promises';
import {
  type ElementType,
  type HostArray,
  interop,
  type Memory,
  type TypedArray,
} from '@rocjs/hip-runtime';
import { OTHERS } from './addon.js';
import { checkChoice, checkInteger } from './checks.js';
import { carrierOf, elementBytes, type Op, Operand } from './elements.js';
import { badArgument, refusal } from './errors.js';
import { Flags } from './flags.js';
import type { Group, Plan } from './group.js';
import { NO_DATA, NOWHERE, type Update } from './heap.js';

/** An array whose elements can be signals. */
export type SignalArray = Int32Array | Uint32Array | BigInt64Array | BigUint64Array;
/** An array whose elements can be changed atomically. */
export type AtomicArray = SignalArray | Float32Array | Float64Array;
/** A rank, or every rank but this one. */
export type Peer = number | 'others';

const ATOMICS = { add: 'sum', min: 'min', max: 'max', exchange: 'exchange' } as const;
const INTEGER_ATOMICS = { ...ATOMICS, and: 'and', or: 'or', xor: 'xor' } as const;
const SIGNALS = { set: 'exchange', add: 'sum' } as const;
const INTEGERS = ['i32', 'u32', 'i64', 'u64'];

type Value = number | bigint;
const COMPARISONS = {
  '==': (a: Value, b: Value) => a === b,
  '!=': (a: Value, b: Value) => a !== b,
  '>': (a: Value, b: Value) => a > b,
  '>=': (a: Value, b: Value) => a >= b,
  '<': (a: Value, b: Value) => a < b,
  '<=': (a: Value, b: Value) => a <= b,
};

/** An atomic operation. Floats have no `and`, `or` or `xor`. */
export type AtomicOp = keyof typeof INTEGER_ATOMICS;
/** Whether a signal's value replaces the element, or is added to it. */
export type SignalOp = keyof typeof SIGNALS;
/** How `waitUntil` compares an element with a value. */
export type Comparison = keyof typeof COMPARISONS;

/** A flag for each tile on each rank. A flag counts notices, and a wait uses them up. */
export interface TileFlags {
  /** Tells a rank that a tile is ready. This rank's earlier puts to it arrive first. */
  notify(tile: number, rank: Peer): void;
  /** A `put` and a `notify` in one message. */
  put(tile: number, target: TypedArray, source: Memory, rank: Peer): void;
  /** Waits for `count` more notices of the tile on this rank. The default is 1. */
  wait(tile: number, count?: number): Promise<void>;
  /** Frees the flags. All ranks call it. */
  free(): Promise<void>;
}

/**
 * One-sided communication. A symmetric array, or a `subarray` of one, also names the same elements
 * on every other rank. What one rank does to another takes effect in order.
 */
export interface Primitives {
  /** Allocates a symmetric array of zeros. All ranks call it, with the same arguments. */
  malloc<T extends ElementType>(type: T, length: number): Promise<HostArray<T>>;
  /** Frees a symmetric array and detaches it. All ranks call it. */
  free(array: TypedArray): Promise<void>;
  /** Starts to copy `source` to the start of a rank's `target`. The source may change on return. */
  put(target: TypedArray, source: Memory, rank: Peer): void;
  /** Fills `target` from the start of a rank's symmetric `source`. */
  get<T extends Memory>(target: T, source: TypedArray, rank: number): Promise<T>;
  /** Changes an element of a rank's array in one step, and gives the value that it had. */
  atomic<T extends AtomicArray>(
    op: AtomicOp,
    array: T,
    index: number,
    value: T[0],
    rank: number,
  ): Promise<T[0]>;
  /** Replaces an element of a rank's array if it has the expected bits, and gives what it had. */
  compareExchange<T extends AtomicArray>(
    array: T,
    index: number,
    expected: T[0],
    value: T[0],
    rank: number,
  ): Promise<T[0]>;
  /** Sets (the default) or adds to an element of a rank's array, and wakes its `waitUntil`. */
  signal<T extends SignalArray>(
    signals: T,
    index: number,
    value: T[0],
    rank: Peer,
    op?: SignalOp,
  ): void;
  /** A `put` and then a `signal`, in one message. */
  putSignal<T extends SignalArray>(
    target: TypedArray,
    source: Memory,
    signals: T,
    index: number,
    value: T[0],
    rank: Peer,
    op?: SignalOp,
  ): void;
  /** Waits until signals, atomics or puts make the comparison true here, and gives the element. */
  waitUntil<T extends SignalArray>(
    signals: T,
    index: number,
    comparison: Comparison,
    value: T[0],
  ): Promise<T[0]>;
  /** Allocates flags for so many tiles. All ranks call it. */
  tileFlags(tiles: number): Promise<TileFlags>;
  /** Waits for all ranks, and for all their earlier puts and signals to arrive. */
  barrier(): Promise<void>;
}

function choose<T>(fn: string, name: string, key: unknown, table: Readonly<Record<string, T>>): T {
  return table[checkChoice(fn, name, key, Object.keys(table))] as T;
}

/** Checks the arguments of the one-sided calls. */
class Checker {
  constructor(
    readonly group: Group,
    readonly fn: string,
  ) {
    group.link.checkHealth();
  }

  rank(rank: unknown): number {
    return this.group.link.checkRank(this.fn, 'rank', rank);
  }

  peer(rank: unknown): number {
    return rank === 'others' ? OTHERS : this.rank(rank);
  }

  /** A symmetric array, and the one on this rank that must fit in it. */
  ends(symmetricName: string, symmetric: TypedArray, localName: string, local: Memory) {
    const { fn } = this;
    const place = this.group.heap.place(fn, symmetricName, symmetric);
    const operand =
      interop.kindOf(local) === interop.kindOf(symmetric)
        ? new Operand(fn, localName, local)
        : new Operand(fn, symmetricName, symmetric).sibling(localName, local);
    if (operand.bytes.length <= symmetric.byteLength) return { place, operand };
    const expected = `no longer than ${symmetricName}, ${interop.describe(symmetric)}`;
    throw badArgument(fn, localName, expected, local);
  }

  putting(target: TypedArray, source: Memory) {
    const { place, operand } = this.ends('target', target, 'source', source);
    return [place, operand.read().bytes] as const;
  }

  /** An element of a symmetric array, with values that it can hold. */
  word(
    name: string,
    array: AtomicArray,
    index: number,
    values: Record<string, unknown>,
    floats = false,
  ) {
    const { fn } = this;
    const { segment, offset } = this.group.heap.place(fn, name, array);
    const { type, length } = new Operand(fn, name, array);
    checkChoice(fn, `the type of ${name}`, type, floats ? [...INTEGERS, 'f32', 'f64'] : INTEGERS);
    checkInteger(fn, 'index', index, 0, length - 1);
    const operands = new (carrierOf(type))(2) as AtomicArray;
    for (const [i, [role, value]] of Object.entries(values).entries()) {
      const right = typeof value === typeof operands[0];
      if (right) operands[i] = value as never;
      if (right && (type.startsWith('f') || operands[i] === value)) continue;
      throw badArgument(fn, role, `a ${typeof operands[0]} that fits in ${type}`, value);
    }
    return { word: { segment, offset: offset + index * elementBytes(type) }, type, operands };
  }

  signal(signals: SignalArray, index: number, value: unknown, op: unknown): Update {
    const word = this.word('signals', signals, index, { value });
    return { ...word, op: choose<Op>(this.fn, 'op', op, SIGNALS) };
  }
}

function allocation(group: Group, type: ElementType, length: number): Plan<TypedArray> {
  const { fn, heap } = group;
  const bytes = length * elementBytes(type);
  const array = heap.allocate(fn, group.epoch, type, bytes);
  return {
    signature: `${length} ${type}`,
    run: () => array,
    finish: (succeeded) => succeeded || heap.retire(array)(),
  };
}

function release(group: Group, array: TypedArray): Promise<void> {
  return group.call('free', () => {
    const { segment } = group.heap.place('free', 'array', array);
    if (array.byteLength !== array.buffer.byteLength) {
      throw refusal('free', 'array must be all that malloc gave, got a part of it');
    }
    const free = group.heap.retire(array);
    return {
      signature: `allocation ${segment}`,
      async run() {
        free();
        // Node returns the memory on the next turn of its event loop.
        await setImmediate();
      },
    };
  });
}

function tileFlagsOver(group: Group, counters: Int32Array): TileFlags {
  const flags = new Flags(group.heap, counters);
  const last = counters.length - 1;
  const checked = (fn: string, tile: number) => {
    checkInteger(fn, 'tile', tile, 0, last);
    return new Checker(group, fn);
  };
  return {
    notify(tile, rank) {
      flags.put('notify', tile, checked('notify', tile).peer(rank), NOWHERE, NO_DATA);
    },
    put(tile, target, source, rank) {
      const check = checked('put', tile);
      flags.put('put', tile, check.peer(rank), ...check.putting(target, source));
    },
    async wait(tile, count = 1) {
      const { fn } = checked('wait', tile);
      await flags.wait(fn, tile, checkInteger(fn, 'count', count, 0, 2 ** 30), `tile ${tile}`);
    },
    free: () => release(group, counters),
  };
}

export function primitivesOf(group: Group): Primitives {
  const { heap, link } = group;

  async function fetch<T extends AtomicArray>(check: Checker, update: Update, rank: number) {
    const old = new (carrierOf(update.type))(1) as T;
    await heap.fetch(check.fn, check.rank(rank), update, old);
    return old[0] as T[0];
  }

  return {
    malloc: (type, length) =>
      group.call('malloc', () => {
        checkChoice('malloc', 'type', type, interop.elementTypes);
        return allocation(group, type, checkInteger('malloc', 'length', length));
      }) as Promise<HostArray<typeof type>>,
    free: (array) => release(group, array),
    put(target, source, rank) {
      const check = new Checker(group, 'put');
      heap.put(check.peer(rank), ...check.putting(target, source));
    },
    async get(target, source, rank) {
      const check = new Checker(group, 'get');
      const { place, operand } = check.ends('source', source, 'target', target);
      await heap.get(check.fn, check.rank(rank), place, operand.bytes);
      operand.write();
      return target;
    },
    async atomic(op, array, index, value, rank) {
      const check = new Checker(group, 'atomic');
      const word = check.word('array', array, index, { value }, true);
      const ops = word.type.startsWith('f') ? ATOMICS : INTEGER_ATOMICS;
      return fetch(check, { ...word, op: choose<Op>(check.fn, 'op', op, ops) }, rank);
    },
    async compareExchange(array, index, expected, value, rank) {
      const check = new Checker(group, 'compareExchange');
      const word = check.word('array', array, index, { value, expected }, true);
      return fetch(check, { ...word, op: 'compareExchange' }, rank);
    },
    signal(signals, index, value, rank, op = 'set') {
      const check = new Checker(group, 'signal');
      heap.put(check.peer(rank), NOWHERE, NO_DATA, check.signal(signals, index, value, op));
    },
    putSignal(target, source, signals, index, value, rank, op = 'set') {
      const check = new Checker(group, 'putSignal');
      const update = check.signal(signals, index, value, op);
      heap.put(check.peer(rank), ...check.putting(target, source), update);
    },
    async waitUntil(signals, index, comparison, value) {
      const fn = 'waitUntil';
      new Checker(group, fn).word('signals', signals, index, { value });
      const holds = choose(fn, 'comparison', comparison, COMPARISONS);
      const what = `signals[${index}] ${comparison} ${value}`;
      const { found } = await link.until({ fn, what }, () => {
        heap.place(fn, 'signals', signals);
        const found = Atomics.load(signals as Int32Array, index);
        return holds(found, value) && { found };
      });
      return found;
    },
    async tileFlags(tiles) {
      const counters = await group.call('tileFlags', () =>
        allocation(group, 'i32', checkInteger('tileFlags', 'tiles', tiles, 1)),
      );
      return tileFlagsOver(group, counters as Int32Array);
    },
    // After the roll call, the puts to this rank have arrived. After another, those to all have.
    barrier: () =>
      group.call('barrier', () => ({ signature: '', run: () => link.mpi && group.meet() })),
  };
}
