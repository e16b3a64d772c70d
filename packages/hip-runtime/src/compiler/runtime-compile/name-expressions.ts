// A name expression becomes an exported pointer to what it names. That instantiates a template, and
// leaves the meaning of the name to the compiler. native/module/module.cpp follows the pointer.
import { digest } from './cache.js';

export function aliasOf(expression: string): string {
  return `__rocjs_named_${digest(expression).slice(0, 16)}`;
}

function definition(expression: string): string {
  const address = `&${expression.trim().replace(/^&/, '').replace(/\s+/g, ' ')}`;
  return (
    '#line 1 "name expression"\n' +
    'extern "C" __attribute__((weak, visibility("default"))) const volatile void* const ' +
    `${aliasOf(expression)} = (const volatile void*)(${address});\n`
  );
}

/** What to append to a source. The blank line ends a comment or a splice that is left open. */
export function aliasDefinitions(expressions: readonly string[]): string {
  return `\n\n${[...new Set(expressions)].map(definition).join('')}`;
}
