// What a user sees of a function: its TypeScript type and its TSDoc.
import {
  type BlasFunction,
  type Form,
  flagKinds,
  type Operand,
  operandsOf,
  type Parameter,
  parameters,
  passing,
  resultOf,
  typeOf,
} from '@rocjs/blas-spec';

/** The element types that an argument can have, as a union. */
function elementsOf(f: BlasFunction, argument: { type: string }): string {
  return [...new Set(f.precisions.map((precision) => `'${typeOf(precision, argument)}'`))].join(
    ' | ',
  );
}

function parameterType(f: BlasFunction, parameter: Parameter): string {
  switch (parameter.role) {
    case 'flag':
      return `t.${flagKinds[parameter.kind].type}`;
    case 'type':
      return elementsOf(f, parameter);
    case 'scalar':
      return `t.Scalar<${elementsOf(f, parameter)}>`;
    case 'operand': {
      const kind = passing(parameter, f.form) === 'batched' ? 'OperandList' : 'Operand';
      return `t.${kind}<${elementsOf(f, parameter)}>${parameter.unusedIf ? ' | null' : ''}`;
    }
    default:
      return 'number';
  }
}

/** The type of one function. It names `Handle`, and argument types imported as `t`. */
export function signature(f: BlasFunction): string {
  const list = parameters(f.routine, f.form);
  const typed = list.map(
    (parameter) =>
      `${parameter.name}${'optional' in parameter ? '?' : ''}: ${parameterType(f, parameter)}`,
  );
  const call = (members: string[]) => `(handle: Handle, ${members.join(', ')})`;
  const result = resultOf(f.routine);
  if (!result) return `${call(typed)} => void`;

  const at = list.indexOf(result);
  const without =
    at === list.length - 1 ? typed.slice(0, -1) : typed.with(at, `${result.name}: undefined`);
  const value = `t.Value<${elementsOf(f, result)}>${f.form === 'plain' ? '' : '[]'}`;
  return `{ ${call(without)}: ${value}; ${call(typed)}: void }`;
}

/** `transA === 'N' ? m : k` reads as `(m if transA is 'N', else k)`. */
function inWords(expression: string): string {
  const [, flag, value, yes, no] = /^(\w+) === ('\w+') \? (.+) : (.+)$/.exec(expression) ?? [];
  const text = flag ? `(${yes} if ${flag} is ${value}, else ${no})` : expression;
  return text.replaceAll('Math.', '');
}

function describeOperand({ layout, access, result }: Operand): string {
  if (result) return 'one value for each problem; if it is left out, the function returns it';
  const use = { read: 'read', write: 'written', update: 'read and written' }[access];
  return layout.kind === 'matrix'
    ? `${inWords(layout.rows)} by ${inWords(layout.columns)}, column-major; ${use}`
    : `${inWords(layout.length)} long; ${use}`;
}

const formSentence: Record<Form, string> = {
  plain: '',
  batched: ' Does so for `batchCount` problems, whose arrays come in lists.',
  strided: ' Does so for `batchCount` problems that lie a stride apart in each array.',
};

/** The TSDoc comment of one function. */
export function documentation({ routine, form }: BlasFunction): string {
  const operands = operandsOf(routine).map(
    (operand) => ` * @param ${operand.name} - ${describeOperand(operand)}`,
  );
  return ['/**', ` * ${routine.doc}${formSentence[form]}`, ...operands, ' */'].join('\n');
}
