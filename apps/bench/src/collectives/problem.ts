// What collectives-bench times and checks. Every input is a function of its position in the whole,
// undivided problem, so each rank can make its own part and compute the reference by itself.
import type { Floats, OperatorOptions, Reduction, Span, Tensor, World } from '@rocjs/collectives';
import * as hip from '@rocjs/hip-runtime';

/** The sizes of the whole problem. */
export interface Settings {
  bytes: number;
  type: 'f32' | 'f64' | 'i32';
  op: Reduction;
  m: number;
  n: number;
  k: number;
  heads: number;
  keyHeads: number;
  headSize: number;
  causal: boolean;
  batch: number;
  tables: number;
  bag: number;
  experts: number;
  topK: number;
  tile?: number | undefined;
  ragged: boolean;
  device: boolean;
}

/** A reference value in f64, and how far from it a right result can be. */
export type Expected = readonly [value: number, bound: number];

export interface Problem {
  /** The settings that it uses, as text. */
  sizes: string;
  /** What each rank sends if the work is even, as nccl-tests counts it. */
  busBytes: number;
  /** The length of this rank's result. */
  length: number;
  /** About how many terms an element of the reference has. */
  terms: number;
  expected(index: number): Expected;
  /** Restores an input that the call overwrites. */
  reset?(): void;
  call(options: OperatorOptions): Promise<hip.Memory | Tensor>;
}

export type Builder = (context: Context) => Problem | Promise<Problem>;

export const EPSILON = 2 ** -23;

export const lengthOf = ({ start, end }: Span) => end - start;
export const upTo = (end: number): Span => ({ start: 0, end });

export function indicesIn({ start, end }: Span): number[] {
  const indices: number[] = [];
  for (let index = start; index < end; index++) indices.push(index);
  return indices;
}

export type Matrix = (row: number, column: number) => number;

/** A matrix without bounds, of f32 numbers in [-1, 1) that look random. */
export function matrix(seed: number): Matrix {
  return (row, column) => {
    let bits =
      Math.imul(row + 1, 0x9e3779b1) ^
      Math.imul(column + 1, 0x85ebca77) ^
      Math.imul(seed, 0x27d4eb2f);
    bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
    bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
    return (bits >> 8) / 2 ** 23;
  };
}

/** A whole number below `limit`, from an element of a matrix. */
export const below = (limit: number, element: number) => Math.floor(((element + 1) / 2) * limit);

/** The sum of some terms, with the bound for f32 arithmetic in any order. */
export function sumOf(count: number, term: (index: number) => number): Expected {
  let [total, magnitude] = [0, 0];
  for (let i = 0; i < count; i++) {
    const value = term(i);
    total += value;
    magnitude += Math.abs(value);
  }
  return [total, (count + 2) * EPSILON * magnitude];
}

export function toHost(array: hip.Memory): Float32Array | Float64Array | Int32Array {
  if (!(array instanceof hip.DeviceArray)) return array as Float32Array;
  const host = new CARRIERS[array.type as Settings['type']](array.length);
  hip.memcpy(host, array);
  return host;
}

export const CARRIERS = { f32: Float32Array, f64: Float64Array, i32: Int32Array } as const;

export class Context {
  readonly rank: number;
  readonly size: number;
  /** The share of the whole that is not a rank's own. */
  readonly remote: number;

  constructor(
    readonly world: World,
    readonly settings: Settings,
  ) {
    this.rank = world.rank;
    this.size = world.size;
    this.remote = (world.size - 1) / world.size;
  }

  /** A rank's part of a length. Ragged parts are far from even, and with 3 ranks or more one is empty. */
  part(total: number, rank = this.rank, seed = 0): Span {
    if (!this.settings.ragged) return this.world.shard(total, rank);
    const weights = indicesIn(upTo(this.size)).map((other) =>
      this.size > 2 && other === (total + seed) % this.size ? 0 : 1 + ((3 * other + seed) % 5),
    );
    const before = (end: number) => weights.slice(0, end).reduce((sum, weight) => sum + weight, 0);
    const at = (end: number) => Math.floor((total * before(end)) / before(this.size));
    return { start: at(rank), end: at(rank + 1) };
  }

  counts(total: number, seed = 0): number[] {
    return indicesIn(upTo(this.size)).map((rank) => lengthOf(this.part(total, rank, seed)));
  }

  /** The array, where the settings want it. */
  placed<T extends Float32Array | Float64Array | Int32Array>(array: T): T {
    if (!this.settings.device) return array;
    const type =
      array instanceof Float32Array ? 'f32' : array instanceof Int32Array ? 'i32' : 'f64';
    const device = hip.malloc(type, array.length);
    hip.memcpy(device, array);
    // The calls take either, and `toHost` reads either.
    return device as unknown as T;
  }

  /** A block of a matrix, on the host. */
  block(source: Matrix, rows: Span, columns: Span): Tensor<Float32Array> {
    const width = lengthOf(columns);
    const data = new Float32Array(lengthOf(rows) * width);
    for (let i = 0; i < data.length; i++) {
      data[i] = source(rows.start + Math.floor(i / width), columns.start + (i % width));
    }
    return { data, shape: [lengthOf(rows), width] };
  }

  /** A block of a matrix, where the settings want it. */
  tensor(source: Matrix, rows: Span, columns: Span, shape?: number[]): Tensor<Floats> {
    const block = this.block(source, rows, columns);
    return { data: this.placed(block.data), shape: shape ?? block.shape };
  }
}
