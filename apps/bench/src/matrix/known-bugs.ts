import type { Case } from '../case/case.js';
import { listOf, mapOf, type Value } from './documents.js';
import { anyType, convertScalar, type FieldType } from './field-types.js';

/** An entry of `Known bugs`. */
export interface KnownBug {
  /** Whether a case has all of the entry's fields. `layout` has the case's implied ones. */
  matches(input: Case, layout: Readonly<Record<string, number>>): boolean;
  /** The GPUs that have the bug. With none, all do. */
  platforms: string;
}

/** A shell pattern, with `*`, `?`, `[set]` and `[!set]`. */
function globPattern(glob: string): RegExp {
  const source = glob.replace(/\*+|\[(!?)((?:a-z|A-Z|0-9|\w)+)\]|\W/g, (part, not, set) => {
    if (set) return `[${not && '^'}${set}]`;
    if (part === '?') return '.';
    return part.startsWith('*') ? '.*' : `\\${part}`;
  });
  return new RegExp(`^${source}$`);
}

/** Reads `Known bugs`. An entry's category is no condition. */
export function readKnownBugs(list: Value | undefined, types: Map<string, FieldType>): KnownBug[] {
  return listOf(list, 'Known bugs').map((entry) => {
    const converted = [...mapOf(entry, 'a known bug')].map(
      ([key, value]) => [key, convertScalar(key, types.get(key) ?? anyType, value)] as const,
    );
    const {
      function: glob = '*',
      known_bug_platforms: platforms = '',
      category: _,
      ...rest
    } = Object.fromEntries(converted);
    const pattern = globPattern(String(glob));
    const wanted = Object.entries(rest);
    return {
      matches: (input, layout) =>
        wanted.every(([key, value]) => {
          const actual = input[key] ?? layout[key];
          return actual === value || Object.is(actual, value);
        }) && pattern.test(input.function),
      platforms: (String(platforms).match(/[^\s:,]+/g) ?? []).join(' '),
    };
  });
}
