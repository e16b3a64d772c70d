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
    case 'argumentInfo':
      return 'Int32Array | undefined';
    case 'type':
      return elementsOf(f, parameter) + (parameter.alsoAs ? ` | t.${parameter.alsoAs}` : '');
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
  const result = resultOf(f.routine);
  const call = (members: Parameter[], resultType?: string) => {
    const typed = members.map((parameter) => {
      const isLast = parameter === members.at(-1);
      const optional = 'optional' in parameter || (isLast && parameter.role === 'argumentInfo');
      const type = (parameter === result && resultType) || parameterType(f, parameter);
      return `${parameter.name}${optional ? '?' : ''}: ${type}`;
    });
    return `(handle: Handle, ${typed.join(', ')})`;
  };
  if (!result) return `${call(list)} => ${f.routine.argumentInfo ? '0 | undefined' : 'void'}`;

  const without = call(list.at(-1) === result ? list.slice(0, -1) : list, 'undefined');
  const value = `t.Value<${elementsOf(f, result)}>${f.form === 'plain' ? '' : '[]'}`;
  return `{ ${without}: ${value}; ${call(list)}: void }`;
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
