// Tells equal cases apart in 8 bytes each. A case's fingerprint is the sum of its fields' 64-bit
// hashes, so a value is hashed once however many cases have it. Two of a million cases collide
// with a probability of 3e-8.
import type { Case } from '../case/case.js';

/** 64 bits, as two signed halves. */
export interface Hash {
  low: number;
  high: number;
}

const asDouble = new Float64Array(1);
const asWords = new Int32Array(asDouble.buffer);

function mix(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** Three Feistel rounds: a bijection, in which each half depends on all 64 bits. */
function absorb(seed: Hash, first: number, second: number): Hash {
  let low = seed.low ^ first;
  let high = seed.high ^ second;
  low = (low + mix(high + 0x3c6ef372)) | 0;
  high = (high + mix(low + 0x1b873593)) | 0;
  low = (low + mix(high + 0x510e527f)) | 0;
  return { low, high };
}

/** Hashes a value. A field's values have the hash of its name as their seed. */
export function hashValue(value: Case[string], seed: Hash = { low: 0, high: 0 }): Hash {
  if (typeof value === 'number' && !Number.isNaN(value)) {
    asDouble[0] = value;
    return absorb(seed, asWords[0] as number, asWords[1] as number);
  }
  const text = String(value);
  let hash = absorb(seed, text.length, -1);
  for (let index = 0; index < text.length; index++) hash = absorb(hash, text.charCodeAt(index), 0);
  return hash;
}

/** A set of hashes: open addressing in one typed array, where two zeros are a free place. */
export class HashSet {
  #table = new Int32Array(2 << 10);
  #size = 0;

  /** Adds a hash, and says whether it is new. */
  add(low: number, high: number): boolean {
    if (!this.#insert(low, low === 0 && high === 0 ? 1 : high)) return false;
    const old = this.#table;
    if (++this.#size <= 0.7 * (old.length / 2)) return true;
    this.#table = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at] || old[at + 1]) this.#insert(old[at] as number, old[at + 1] as number);
    }
    return true;
  }

  #insert(low: number, high: number): boolean {
    const table = this.#table;
    const mask = table.length - 1;
    let at = (low << 1) & mask;
    for (; table[at] || table[at + 1]; at = (at + 2) & mask) {
      if (table[at] === low && table[at + 1] === high) return false;
    }
    table[at] = low;
    table[at + 1] = high;
    return true;
  }
}
