// The rankings of recent problems. A key is five numbers, so that a hit builds no string.
import { checkSize } from '../checks.js';
import type { Problem } from '../matmul/problem.js';
import { type HeuristicResult, typeSignature } from './algorithms.js';

/** A problem's algorithms, best first. */
export interface Ranking {
  readonly results: readonly HeuristicResult[];
  /** Whether the first was chosen by timing. */
  readonly measured: boolean;
}

/** The state of this thread's heuristics cache. */
export interface HeuristicsCacheStats {
  hits: number;
  misses: number;
  /** The problems that it holds. */
  size: number;
  capacity: number;
}

/** A member of a ring, in order of use. */
class Entry {
  older: Entry = this;
  newer: Entry = this;

  constructor(
    readonly hash: number,
    readonly form: number,
    readonly m: number,
    readonly n: number,
    readonly k: number,
    readonly batchCount: number,
    readonly ranking: Ranking | undefined,
  ) {}

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }
}

/** Lies between the newest entry and the oldest. */
const seam = new Entry(0, 0, 0, 0, 0, 0, undefined);
const entries = new Map<number, Entry>();
let capacity = 8192;
let hits = 0;
let misses = 0;

/** The types last used with each state of a descriptor, which seldom meets any others. */
const lastTypes = new WeakMap<object, Record<'a' | 'b' | 'c' | 'd', string> & { code: number }>();

function typesOf(problem: Problem): number {
  const { desc, a, b, c, d } = problem;
  const last = lastTypes.get(desc);
  if (last?.a === a.type && last.b === b.type && last.c === c.type && last.d === d.type) {
    return last.code;
  }
  const code = typeSignature(problem);
  lastTypes.set(desc, { a: a.type, b: b.type, c: c.type, d: d.type, code });
  return code;
}

function formOf(problem: Problem): number {
  const { desc, a, b, c, d } = problem;
  const transposes = +(desc.transA === 'N') + 2 * +(desc.transB === 'N');
  const inputs = +(a.order === 'row') + 2 * +(b.order === 'row');
  const outputs = +(c.order === 'row') + 2 * +(d.order === 'row');
  return ((typesOf(problem) * 4 + transposes) * 4 + inputs) * 4 + outputs;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** 30 bits, which V8 keeps unboxed. Of two problems with one hash, the later is kept. */
function hashOf(form: number, { m, n, k, d }: Problem): number {
  return mix(mix(mix(mix(mix(mix(0, form), form / 2 ** 32), m), n), k), d.batchCount) >>> 2;
}

function makeNewest(entry: Entry): void {
  entry.unlink();
  entry.older = seam.older;
  entry.newer = seam;
  seam.older.newer = entry;
  seam.older = entry;
}

function trim(limit: number): void {
  while (entries.size > limit) {
    entries.delete(seam.newer.hash);
    seam.newer.unlink();
  }
}

export function recall(problem: Problem): Ranking | undefined {
  const form = formOf(problem);
  const { m, n, k, d } = problem;
  const entry = entries.get(hashOf(form, problem));
  if (
    entry?.form === form &&
    entry.m === m &&
    entry.n === n &&
    entry.k === k &&
    entry.batchCount === d.batchCount
  ) {
    hits++;
    makeNewest(entry);
    return entry.ranking;
  }
  misses++;
  return undefined;
}

export function remember(problem: Problem, ranking: Ranking): void {
  const form = formOf(problem);
  const { m, n, k, d } = problem;
  const entry = new Entry(hashOf(form, problem), form, m, n, k, d.batchCount, ranking);
  entries.get(entry.hash)?.unlink();
  entries.set(entry.hash, entry);
  makeNewest(entry);
  trim(capacity);
}

/** The counts of this thread's heuristics cache. A matmul without an algorithm is a query too. */
export function heuristicsCacheStats(): HeuristicsCacheStats {
  return { hits, misses, size: entries.size, capacity };
}

/** Empties the heuristics cache, and sets its counts to 0. */
export function heuristicsCacheClear(): void {
  trim(0);
  hits = 0;
  misses = 0;
}

/** Sets how many problems the cache holds, dropping the least recently used. 0 turns it off. */
export function heuristicsCacheSetCapacity(problems: number): void {
  capacity = checkSize('heuristicsCacheSetCapacity', 'problems', problems);
  trim(capacity);
}
