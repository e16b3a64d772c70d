// The type in which to count a kernel's threads. include/hip/language/kernel.h says why it matters.
// It is a guess, and only speed depends on it.
import type { Span, Unit } from './unit.js';

const WIDE = ['size_t', 'long', 'int64_t', 'uint64_t', 'ptrdiff_t'];
const UNSIGNED = ['unsigned', 'uint', 'uint32_t', 'auto'];
const COMPARISONS = ['<', '<=', '>', '>='];

/** The tokens before the first mention of a name, back to the start of its declaration. */
function typeOf(unit: Unit, definition: Span, name: string): Span {
  const end = unit.find(definition, (word) => word === name) ?? definition.start;
  let start = end;
  while (unit.isName(start - 1) || unit.at(start - 1) === '::') start--;
  return { start, end };
}

/** `definition` runs from the kernel's parameters to the end of its body. */
export function counterType(unit: Unit, definition: Span): string {
  const use = unit.find(definition, (word) => word === 'threadIdx');
  if (use === undefined) return 'int';
  let inStatement = use;
  while (![';', '{', '}'].includes(unit.at(inStatement - 1)) && inStatement > definition.start) {
    inStatement--;
  }
  const equals = unit.seek(inStatement, ['=', ';']);
  if (unit.at(equals) !== '=') return 'int';
  const value = { start: equals, end: unit.seek(equals, [';']) };
  // A product that is itself wide has nothing in common with the loop's own.
  if (unit.has(value, ...WIDE)) return 'unsigned';

  const index = unit.at(equals - 1);
  const types = [typeOf(unit, definition, index)];
  for (let at = value.end; at < definition.end && types.length < 2; at++) {
    if (!COMPARISONS.includes(unit.at(at))) continue;
    const sides = [unit.at(at - 1), unit.at(at + 1)];
    const bound = sides.includes(index) && sides.find((side) => side !== index);
    if (bound) types.push(typeOf(unit, definition, bound));
  }
  const has = (words: string[]) => types.some((type) => unit.has(type, ...words));
  if (has(WIDE)) return 'unsigned long';
  return has(UNSIGNED) ? 'unsigned' : 'int';
}
