/**
 * A JavaScript expression over a routine's arguments, such as `transA === 'N' ? m : k`.
 *
 * Flags are upper-case. A scalar equals a number only if it is known to be that real number: one
 * in device memory equals nothing. The generator pastes expressions into the argument checks, where
 * the compiler checks them; clients call `evaluate`.
 */
export type Expression = string;

/** Values for the names in an expression. */
export type Scope = Readonly<Record<string, unknown>>;

/** The names that an expression reads. */
export function namesIn(expression: Expression): string[] {
  const code = expression.replace(/'[^']*'|Math\.\w+|\b(null|undefined|true|false)\b/g, '');
  return [...new Set(code.match(/\b[A-Za-z]\w*/g))];
}

const compiled = new Map<Expression, (scope: Scope) => number>();

/** Computes one of the table's own expressions; a condition gives 1 or 0. Never pass user input. */
export function evaluate(expression: Expression, scope: Scope): number {
  let run = compiled.get(expression);
  if (!run) {
    const body = `const { ${namesIn(expression).join(', ')} } = scope; return +(${expression});`;
    run = new Function('scope', body) as (scope: Scope) => number;
    compiled.set(expression, run);
  }
  return run(scope);
}
