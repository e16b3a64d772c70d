// The checks of a function's flags and integers, as statements.
import {
  boundOf,
  type Expression,
  type Flag,
  type Form,
  flagValues,
  type Parameter,
  parameters,
  type Routine,
} from '@rocjs/blas-spec';

/** An expression for the text of the branch that `expression` takes: `'m'` or `'k'`. */
function label(expression: Expression): string {
  const [, condition, yes, no] = /^([^(]+?) \? ([^?]+) : ([^?]+)$/.exec(expression) ?? [];
  const quote = JSON.stringify;
  return condition ? `${condition} ? ${quote(yes)} : ${quote(no)}` : quote(expression);
}

function checkFlag(flag: Flag, index: number): string {
  const unusual = flagValues(flag, true).map((value) => `${flag.name} !== '${value}'`);
  return `if (${unusual.join(' && ')}) ${flag.name} = settleFlag(entry, ${index}, ${flag.name});`;
}

function checkInteger(routine: Routine, parameter: Parameter): string {
  const { name } = parameter;
  const bound = boundOf(routine, parameter);
  const check = (valid: string, wording: string) =>
    `if (!(isSafeInteger(${name})${valid})) throw badSize(entry.name, '${name}', ${name}${wording});`;
  if (!bound) return check('', '');
  if (bound === 'nonzero') return check(` && ${name} !== 0`, ", 'other than 0'");
  const { least } = bound;
  const wording = least === '0' ? "'at least 0'" : `atLeast(${label(least)}, ${least})`;
  return check(` && ${name} >= (${least})`, `, ${wording}`);
}

/** Flags first; then sizes, since the bounds of leading dimensions are made of them. */
export function valueChecks(routine: Routine, form: Form): string[] {
  const list = parameters(routine, form);
  return [
    ...routine.arguments.flatMap((a, index) => (a.role === 'flag' ? [checkFlag(a, index)] : [])),
    ...['size', 'batchCount', 'step', 'stride'].flatMap((role) =>
      list.filter((p) => p.role === role).map((p) => checkInteger(routine, p)),
    ),
    ...(routine.requires ?? []).map(
      ({ holds, argument }, index) => `if (!(${holds})) throw unmet(entry, ${index}, ${argument});`,
    ),
  ];
}
