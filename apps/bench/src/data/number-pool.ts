import type { ElementType } from '@rocjs/blas-spec';
import { formats, type Storage } from './formats.js';
import { initializations } from './initializations.js';
import { seededRandom } from './random.js';

/**
 * An operand takes its elements from a pool in turn, and starts again after this many. It is prime,
 * so no two columns are alike, and no wrong offset of a block or a batch lands on the right values.
 */
export const period = 262_139;

const pools = new Map<string, Storage>();

/**
 * At least `items` numbers for the input at `position` among a problem's inputs. They are always the
 * same, so they are drawn once: copying them is ten times quicker.
 */
export function numberPool(
  initialization: string,
  type: ElementType,
  position: number,
  items: number,
): Storage {
  const key = `${initialization} ${type} ${position}`;
  const known = pools.get(key);
  if (known && known.length >= items) return known;
  const source = Object.hasOwn(initializations, initialization) && initializations[initialization];
  if (!source) throw new Error(`there is no initialization '${initialization}'`);
  const next = source(seededRandom(position), formats[type], position);
  const values = new Float64Array(2 ** Math.ceil(Math.log2(Math.max(items, 256))));
  for (let i = 0; i < values.length; i++) values[i] = next();
  const pool = formats[type].from(values);
  pools.set(key, pool);
  return pool;
}
