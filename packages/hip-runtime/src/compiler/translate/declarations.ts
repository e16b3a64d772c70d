// As much of C++'s declaration syntax as can be read without knowing which names are types.
import type { Span, Unit } from './unit.js';

const words = (list: string) => new Set(list.split(' '));

/** Qualifiers that HIP adds and that take no arguments. */
export const HIP_QUALIFIERS = words(
  '__global__ __device__ __host__ __shared__ __constant__ __managed__ __forceinline__ __noinline__',
);
const ATTRIBUTES = words('__attribute__ __attribute alignas __launch_bounds__');
const TYPE_OPERATORS = words('decltype typeof __typeof__ __typeof __decltype');
const CLASS_KEYS = words('struct class union enum');
const SPECIFIERS = words(
  'const volatile __restrict__ __restrict static extern inline __inline__ __inline constexpr ' +
    'constinit friend typename register thread_local __extension__ * & && ...',
);
const BUILT_IN_TYPES = words(
  'void bool char char8_t char16_t char32_t wchar_t short int long signed unsigned float double ' +
    'auto __int128 _Float16 __fp16 _Complex',
);

/** The token after the template arguments that open at `open`, or after a `<` that is less-than. */
export function skipAngles(unit: Unit, open: number): number {
  let depth = 0;
  for (let index = open; index < unit.length; index = unit.skip(index)) {
    const word = unit.at(index);
    if (word === ';' || unit.partner(index) < index) break;
    if (word === '<' && unit.isName(index - 1)) depth++;
    if (word === '>' || word === '>>') depth -= word.length;
    if (depth <= 0) return index + 1;
  }
  return open + 1;
}

/** The token after the attribute at `index`, or `index` if there is none. */
export function skipAttribute(unit: Unit, index: number): number {
  if (ATTRIBUTES.has(unit.at(index))) return unit.skip(index + 1);
  if (unit.at(index) === '[' && unit.at(index + 1) === '[') return unit.skip(index);
  return HIP_QUALIFIERS.has(unit.at(index)) ? index + 1 : index;
}

/** The items of a list, split at the commas that are in neither brackets nor template arguments. */
export function splitList(unit: Unit, { start, end }: Span): Span[] {
  const items: Span[] = [];
  let itemStart = start;
  for (let index = start; index < end; ) {
    if (unit.at(index) === ',') {
      items.push({ start: itemStart, end: index });
      itemStart = index + 1;
    }
    index = unit.at(index) === '<' ? skipAngles(unit, index) : unit.skip(index);
  }
  return start < end ? [...items, { start: itemStart, end }] : [];
}

/** The first token of the declaration that `inside` is a specifier of. */
export function declarationStart(unit: Unit, inside: number): number {
  let start = inside;
  for (; start > 0; start = unit.partner(start - 1)) {
    const word = unit.at(start - 1);
    const inTemplateHeader = ['>', '>>', ',', ')'].includes(unit.at(start));
    if ([';', '{', '(', '[', ':'].includes(word) || (word === '}' && !inTemplateHeader)) break;
  }
  return start;
}

/** The parameter lists of the `template <...>` headers at `start`, and the token after them. */
export function templateHeaders(unit: Unit, start: number): { headers: Span[]; next: number } {
  const headers: Span[] = [];
  let next = start;
  while (unit.at(next) === 'template' && unit.at(next + 1) === '<') {
    const end = skipAngles(unit, next + 1);
    // A closing >> also ends the last parameter's default, which nobody reads.
    headers.push({ start: next + 2, end: end - 1 });
    next = end;
  }
  return { headers, next };
}

export interface Declarator {
  /** The name's last identifier or, if there is no name, the token that one would go before. */
  at: number;
  named: boolean;
  /** The whole name, with its scope and template arguments. */
  name: Span;
  pack: boolean;
}

/** Reads `a::b<c>::d<e>`, and returns its end and its last identifier. */
function readName(unit: Unit, start: number): { last: number; end: number } {
  let last = start;
  let end = start;
  do {
    if (unit.at(end) === '::') end++;
    if (unit.at(end) === 'template') end++;
    if (!unit.isName(end)) break;
    last = end++;
    if (unit.at(end) === '<') end = skipAngles(unit, end);
  } while (unit.at(end) === '::');
  return { last, end };
}

/** Finds what a declaration names. `typed` says that its type came earlier, as after a comma. */
export function findDeclarator(unit: Unit, { start, end }: Span, typed = false): Declarator {
  let hasType = typed;
  let definesClass = false;
  let pack = false;
  let index = start;
  while (index < end) {
    const word = unit.at(index);
    pack ||= word === '...';
    definesClass ||= CLASS_KEYS.has(word);
    if (skipAttribute(unit, index) > index) {
      index = skipAttribute(unit, index);
    } else if (SPECIFIERS.has(word) || CLASS_KEYS.has(word) || unit.isLiteral(index)) {
      index++;
    } else if (BUILT_IN_TYPES.has(word) || (word === '{' && definesClass)) {
      hasType = true;
      index = unit.skip(index);
    } else if (TYPE_OPERATORS.has(word)) {
      hasType = true;
      index = unit.skip(index + 1);
      if (unit.at(index) === '::') index = readName(unit, index).end;
    } else if (word === '(' && opensDeclarator(unit, index)) {
      index++;
    } else if (word !== 'operator' && (unit.isName(index) || word === '::')) {
      const name = readName(unit, index);
      const memberPointer = unit.at(name.end - 1) === '::';
      if (hasType && !memberPointer) {
        return { at: name.last, named: true, name: { start: index, end: name.end }, pack };
      }
      hasType = true;
      index = name.end;
    } else {
      break;
    }
  }
  const at = Math.min(index, end);
  return { at, named: false, name: { start: at, end: at }, pack };
}

/** Whether a parenthesis is that of `(*f)`, `(&a)` or `(Class::*m)`, not of a parameter list. */
function opensDeclarator(unit: Unit, open: number): boolean {
  if (['*', '&'].includes(unit.at(open + 1))) return true;
  return unit.isName(open + 1) && unit.at(readName(unit, open + 1).end - 1) === '::';
}

/** As `findDeclarator`, for a template's parameter, which may be a type or a template. */
export function findTemplateParameter(unit: Unit, parameter: Span): Declarator {
  const { next } = templateHeaders(unit, parameter.start);
  const isType =
    ['typename', 'class'].includes(unit.at(next)) &&
    ![next + 1, next + 2].some((index) => ['::', '<'].includes(unit.at(index)));
  return findDeclarator(unit, { start: next, end: parameter.end }, isType);
}

/** Every name of a declaration such as `float a[4], *b;`, with the tokens that are its own. */
export function findDeclarators(unit: Unit, declaration: Span): (Declarator & Span)[] {
  return splitList(unit, declaration)
    .map((item, index) => ({ ...item, ...findDeclarator(unit, item, index > 0) }))
    .filter(({ named }) => named);
}

/** The inside of the function or lambda that `qualifier` belongs to, if this is its definition. */
export function functionBody(unit: Unit, qualifier: number): Span | undefined {
  const parameters = unit.seek(qualifier, ['(', '{', ';']);
  if (unit.at(parameters) !== '(') return undefined;
  let open = unit.seek(parameters, ['{', ';']);
  // Braces that initialize a member, or are in a template argument, have more after them.
  while (unit.at(open) === '{' && ['{', ',', '>'].includes(unit.at(unit.skip(open)))) {
    const later = unit.seek(unit.skip(open), ['{', ';']);
    if (unit.at(later) !== '{' || unit.at(qualifier - 1) === ']') break;
    open = later;
  }
  if (unit.at(open) !== '{' || unit.partner(open) === open) return undefined;
  return { start: open + 1, end: unit.partner(open) };
}
