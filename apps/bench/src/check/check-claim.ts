import { seededRandom } from '../data/random.js';
import type { Claim, Rounding } from './claim.js';
import { ColumnCheck, depthOf } from './column-check.js';
import { suspectColumns } from './projection.js';

/** A result that is not what the reference says. */
export class Mismatch extends Error {}

/** Up to this many products, every element is computed. */
const exhaustiveLimit = 2 ** 17;
const sampledColumns = 4;

/** Which columns to compute: all, or the suspects of a random projection, both ends and a sample. */
function columnsToCheck(claim: Claim, rounding: Rounding): Iterable<number> {
  const { rows, columns } = claim.actual;
  if (columns <= 2 * sampledColumns || rows * columns * depthOf(claim) <= exhaustiveLimit) {
    return Array(columns).keys();
  }
  const random = seededRandom(rows + columns);
  const sample = Array.from({ length: sampledColumns - 2 }, () => Math.floor(random() * columns));
  return new Set([...suspectColumns(claim, rounding, random), 0, columns - 1, ...sample]);
}

/** Throws a `Mismatch` unless the claim holds. Returns the largest relative error that it saw. */
export function checkClaim(stated: Claim, rounding: Rounding): number {
  const claim = { ...stated, expected: stated.expected.filter((term) => term[0] !== 0) };
  const check = new ColumnCheck(claim, rounding);
  for (const j of columnsToCheck(claim, rounding)) {
    const mismatch = check.mismatch(j);
    if (mismatch) throw new Mismatch(mismatch);
  }
  return check.worstError;
}
