// Kernels and their launches. include/hip/language/kernel.h shows what they become.
import { counterType } from './counter.js';
import {
  type Declarator,
  declarationStart,
  findDeclarator,
  findTemplateParameter,
  functionBody,
  skipAngles,
  splitList,
  templateHeaders,
} from './declarations.js';
import type { Span, Unit } from './unit.js';

/** The namespace of what translated code calls. */
export const SUPPORT = '::rocjs::language';

const FUNCTION_NAMES = new Set(['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__']);
const STATEMENT_WORDS = new Set(['return', 'else', 'do', 'if', 'for', 'while', 'constexpr']);

const expansion = (name: string, { pack }: Declarator) => (pack ? `${name}...` : name);

/** The names of a template's parameters, after giving one to each that has none. */
function nameTemplateParameters(unit: Unit, header: Span): string[] {
  return splitList(unit, header).map((parameter, position) => {
    const declarator = findTemplateParameter(unit, parameter);
    const name = declarator.named ? unit.at(declarator.at) : `RocjsUnnamed${position}`;
    if (!declarator.named) unit.prepend(declarator.at, name);
    return expansion(name, declarator);
  });
}

/** How a kernel's own body can name it. */
function selfReference(unit: Unit, { at, name }: Declarator, headers: Span[]): string {
  const own = unit.text({ start: at, end: name.end });
  const ofClasses = unit.text({ start: name.start, end: at }).split('> ::').length - 1;
  const header = headers[ofClasses];
  if (!header || name.end > at + 1) return own;
  return `${own}<${nameTemplateParameters(unit, header).join(', ')}>`;
}

function withoutDefault(unit: Unit, { start, end }: Span): Span {
  let index = start;
  while (index < end && unit.at(index) !== '=') {
    index = unit.at(index) === '<' ? skipAngles(unit, index) : unit.skip(index);
  }
  return { start, end: Math.min(index, end) };
}

/** Gives every parameter a name that cannot hide the kernel's, and returns them as arguments. */
function renameParameters(unit: Unit, parameters: Span[]): string[] {
  const renamed = new Map<string, string>();
  return parameters.map((parameter, position) => {
    for (let index = parameter.start; index < parameter.end; index++) {
      const earlier = unit.at(index - 2) === 'decltype' && renamed.get(unit.at(index));
      if (earlier) unit.replace(index, earlier);
    }
    const declarator = findDeclarator(unit, parameter);
    const name = `rocjs_${position}`;
    if (declarator.named) {
      renamed.set(unit.at(declarator.at), name);
      unit.replace(declarator.at, name);
    } else {
      unit.prepend(declarator.at, name);
    }
    return expansion(name, declarator);
  });
}

/** Rewrites the kernel that has `__global__` at `qualifier`. Returns its body, if it has one here. */
export function translateKernel(unit: Unit, qualifier: number): Span | undefined {
  const start = declarationStart(unit, qualifier);
  const { headers, next } = templateHeaders(unit, start);
  const declarator = findDeclarator(unit, { start: next, end: unit.length });
  const open = declarator.name.end;
  const body = declarator.named && unit.at(open) === '(' && functionBody(unit, open);
  if (!body) return undefined;

  const name = unit.at(declarator.at);
  const list = { start: open + 1, end: unit.partner(open) };
  const parameters = unit.text(list) === 'void' ? [] : splitList(unit, list);
  const asWritten = parameters.map((one) => unit.text(withoutDefault(unit, one))).join(', ');
  const passed = renameParameters(unit, parameters).join(', ');
  const bounds = unit.find({ start, end: body.start }, (word) => word === '__launch_bounds__');
  const limits =
    bounds === undefined ? '()' : unit.text({ start: bounds + 1, end: unit.skip(bounds + 1) });
  const counter = counterType(unit, { start: open, end: body.end });
  const entry = `&RocjsBody::${name}_body_`;
  const self = `static_cast<decltype(${entry})>(&${selfReference(unit, declarator, headers)})`;

  unit.append(
    body.start - 1,
    'struct RocjsSelf; struct RocjsBody { __attribute__((always_inline)) ' +
      `static inline void ${name}_body_(${asWritten}) {`,
  );
  unit.append(
    body.end,
    // The address is taken outside RocjsSelf, whose members would hide a kernel called `name`.
    `}; constexpr auto rocjs_self = ${self}; struct RocjsSelf { ` +
      `static constexpr ${counter} counter() { return 0; } ` +
      `static constexpr auto body() { return ${entry}; } ` +
      `static const void* address() { return reinterpret_cast<const void*>(rocjs_self); } ` +
      `static const char* name() { return "${name}"; } ` +
      `static unsigned max_threads() { return ${SUPPORT}::launch_bounds${limits}; } }; ` +
      `${SUPPORT}::launch<RocjsSelf>(${passed}); }`,
  );
  for (let index = body.start; index < body.end; index++) {
    if (FUNCTION_NAMES.has(unit.at(index))) unit.replace(index, `"${name}"`);
  }
  return body;
}

/** The `<` that opens the template arguments which close at `close`. */
export function openingAngle(unit: Unit, close: number): number {
  let depth = 0;
  for (let index = close; index > 0; index = Math.min(index, unit.partner(index)) - 1) {
    const word = unit.at(index);
    if (word === '>' || word === '>>') depth += word.length;
    if (word === '<' && --depth === 0) return index;
    if (word === ';') break;
  }
  return close;
}

/** Parentheses after these belong to the statement. After `return` or `else` they do not. */
const CONDITION_WORDS = new Set(['if', 'constexpr', 'while', 'for', 'switch']);

/** The first token of the expression, such as `a::k<T>` or `table[i].k`, that ends before `end`. */
function calleeStart(unit: Unit, end: number): number {
  const isOperand = (index: number) => unit.isName(index) && !STATEMENT_WORDS.has(unit.at(index));
  const endsOperand = (index: number) =>
    unit.at(index) === ')'
      ? !CONDITION_WORDS.has(unit.at(unit.partner(index) - 1))
      : isOperand(index) || [']', '>', '>>'].includes(unit.at(index));
  let start = end;
  while (endsOperand(start - 1)) {
    const last = start - 1;
    if (!unit.isName(last)) {
      start = unit.at(last).startsWith('>') ? openingAngle(unit, last) : unit.partner(last);
      continue;
    }
    start = unit.at(last - 1) === 'template' ? last - 1 : last;
    if (!['::', '.', '->'].includes(unit.at(start - 1))) break;
    start--;
  }
  return start;
}

/**
 * The last token of the `>>>` that closes a launch. An earlier `>>>(` can be that of a cast, so it is
 * the last in the expression.
 */
function closingChevrons(unit: Unit, start: number): number | undefined {
  const end = unit.seek(start, [';']);
  let close: number | undefined;
  let run = 0;
  for (let index = start; index < end && !opensLaunch(unit, index); index = unit.skip(index)) {
    const word = unit.at(index);
    run = word === '>' || word === '>>' ? run + word.length : 0;
    if (run >= 3 && unit.at(index + 1) === '(') close = index;
  }
  return close;
}

/** Whether `<<<` starts here, as it does nowhere in C++ but in `operator<< <T>`. */
export function opensLaunch(unit: Unit, index: number): boolean {
  return unit.at(index) === '<<' && unit.at(index + 1) === '<' && unit.at(index - 1) !== 'operator';
}

/** Rewrites the launch whose `<<<` is at `open`. One that is malformed is left to the compiler. */
export function translateLaunch(unit: Unit, open: number): void {
  const callee = { start: calleeStart(unit, open), end: open };
  const close = closingChevrons(unit, open + 2);
  if (close === undefined || callee.start === open) return;
  const kernel = unit.text(callee);
  unit.remove({ start: callee.start, end: open + 2 });
  unit.replace(callee.start, `(${SUPPORT}::Configuration(`);
  for (let index = close, left = 3; left > 0; left -= unit.at(index--).length) {
    unit.replace(index, unit.at(index).slice(left));
  }
  unit.append(close, `), ${kernel}`);
  unit.append(unit.partner(close + 1), ')');
}
