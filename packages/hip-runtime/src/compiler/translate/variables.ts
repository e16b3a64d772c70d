// Variables in the device's memory spaces.
import {
  declarationStart,
  findDeclarator,
  findDeclarators,
  skipAngles,
  skipAttribute,
  templateHeaders,
} from './declarations.js';
import { openingAngle, SUPPORT } from './kernels.js';
import type { Span, Unit } from './unit.js';

const STORAGE_CLASSES = ['static', 'extern'];

function declarationAround(unit: Unit, qualifier: number): Span {
  return { start: declarationStart(unit, qualifier), end: unit.seek(qualifier, [';']) };
}

/**
 * Removes an `extern __shared__` declaration that its scope has had before, as two headers may
 * each have it: its translation is a definition. `seen` has those so far. True if it was removed.
 */
export function removeRepeatedShared(unit: Unit, qualifier: number, seen: Set<string>): boolean {
  const declaration = declarationAround(unit, qualifier);
  if (unit.find(declaration, (word) => word === 'extern') === undefined) return false;
  let scope = declaration.start - 1;
  while (scope >= 0 && unit.partner(scope) <= scope) scope = unit.partner(scope) - 1;
  const names = findDeclarators(unit, declaration).map(({ at }) => `${scope} ${unit.at(at)}`);
  const isRepeat = names.every((name) => seen.has(name));
  for (const name of names) seen.add(name);
  if (isRepeat) unit.remove({ start: declaration.start, end: declaration.end + 1 });
  return isRepeat;
}

/** Leaves the declaration only to give a type, and makes the name at `at` a reference. */
function moveToHeap(unit: Unit, at: number, semicolon: number): void {
  const name = unit.at(at);
  const model = `rocjs_model_${name}`;
  unit.replace(at, model);
  unit.append(
    semicolon,
    `static thread_local ${SUPPORT}::WatchedShared<decltype(${model}), __alignof__(${model})> ` +
      `rocjs_heap_${name}; static thread_local auto& ${name} = rocjs_heap_${name}.get();`,
  );
}

/**
 * Makes a `__shared__` variable thread-local: an OS thread runs one block at a time, and all of it.
 * An extern one becomes a reference to the thread's buffer. `kernel` is the body that it is in.
 */
export function translateShared(
  unit: Unit,
  qualifier: number,
  { kernel, sanitized }: { kernel?: Span; sanitized?: boolean },
): void {
  const declaration = declarationAround(unit, qualifier);
  const declarators = findDeclarators(unit, declaration);
  let dynamic = false;
  for (let index = declaration.start; index < (declarators[0]?.at ?? 0); index = unit.skip(index)) {
    dynamic ||= unit.at(index) === 'extern';
    if (STORAGE_CLASSES.includes(unit.at(index))) unit.replace(index, '');
  }
  // Standard attributes must come before any specifier.
  let type = declaration.start;
  while (STORAGE_CLASSES.includes(unit.at(type)) || skipAttribute(unit, type) > type) {
    type = Math.max(type + 1, skipAttribute(unit, type));
  }
  unit.prepend(type, 'static thread_local');

  if (dynamic) {
    for (const { at, end } of declarators) {
      unit.replace(at, `(&${unit.at(at)})`);
      unit.append(end - 1, `= ${SUPPORT}::dynamic_shared<decltype(${unit.at(at)})>()`);
    }
    return;
  }
  if (sanitized) for (const { at } of declarators) moveToHeap(unit, at, declaration.end);
  if (kernel && declarators.length > 0) {
    const bytes = declarators.map(({ at }) => `sizeof(${unit.at(at)})`).join(' + ');
    // The number must be the same in every file that includes the kernel.
    const count = `${SUPPORT}::counts_as_shared<RocjsSelf, ${qualifier - kernel.start}, ${bytes}>`;
    unit.append(declaration.end, `static_cast<void>(&${count});`);
  }
}

/** Registers the variables, if any, that a declaration at namespace scope defines. */
export function registerSymbols(unit: Unit, qualifier: number): void {
  const declaration = declarationAround(unit, qualifier);
  const specifiers = { start: declaration.start, end: unit.seek(qualifier, ['(', '=', '{', ';']) };
  const has = (...words: string[]) => unit.has(specifiers, ...words);
  if (has('template', 'typedef', 'using', 'operator', '__shared__')) return;
  // A constructor or destructor has no type to tell its name from.
  if (unit.at(declaration.end) !== ';' || !findDeclarator(unit, declaration).named) return;
  for (const { at, name, end } of findDeclarators(unit, declaration)) {
    const isFunction = unit.at(name.end) === '(' && !unit.isLiteral(name.end + 1);
    if (isFunction) return;
    const initialized = unit.seek(name.end, ['=', '{']) < end;
    if (at !== name.start || (has('extern') && !initialized)) continue;
    const variable = unit.at(at);
    unit.append(
      declaration.end,
      `static const ${SUPPORT}::Symbol rocjs_symbol_${at}` +
        `(${variable}, "${variable}", ${has('__managed__')});`,
    );
  }
}

/**
 * A module may declare a texture reference `extern`, for the host to find by its name and bind. It
 * is then the module's own, unless another declaration of the file defines it.
 */
export function defineExternTexture(unit: Unit, keyword: number): void {
  const declaration = declarationAround(unit, keyword);
  const name = unit.at(declaration.end - 1);
  for (let index = 0; index < unit.length; index++) {
    const isDeclared = unit.at(index) === name && unit.at(index - 1) === '>';
    if (isDeclared && index !== declaration.end - 1) return;
  }
  unit.replace(keyword, '__attribute__((weak))');
}

/** The name of the variable that a declaration makes, if it is a template or a class's member. */
export function lateSymbolName(unit: Unit, qualifier: number): string | undefined {
  const { start, end } = declarationAround(unit, qualifier);
  const { headers, next } = templateHeaders(unit, start);
  const { at, named, name } = findDeclarator(unit, { start: next, end });
  if (!named || unit.at(name.end) === '(') return undefined;
  return headers.length > 0 || at !== name.start ? unit.at(at) : undefined;
}

/**
 * Such a variable cannot be registered beside its definition, which may stand for many or be private.
 * So the call of a symbol function, at `callee`, registers the one that it names.
 */
export function registerAtUse(unit: Unit, callee: number, names: ReadonlySet<string>): void {
  const call = { start: callee + 1, end: unit.partner(callee + 1) };
  const at = unit.find(call, (word) => names.has(word));
  if (at === undefined) return;
  let start = at;
  while (unit.at(start - 1) === '::') {
    start--;
    if (unit.at(start - 1).startsWith('>')) start = openingAngle(unit, start - 1);
    if (unit.isName(start - 1)) start--;
  }
  const end = unit.at(at + 1) === '<' ? skipAngles(unit, at + 1) : at + 1;
  const isArgument =
    [',', '(', '&'].includes(unit.at(start - 1)) && [',', ')'].includes(unit.at(end));
  const isQualified = start < at || end > at + 1;
  if (!isArgument || !isQualified) return;
  unit.prepend(start, `${SUPPORT}::registered<`);
  unit.prepend(end, '>()');
}
