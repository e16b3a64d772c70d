// What a user sees of a function: its TypeScript type and its TSDoc.
import {
  type Form,
  flagKinds,
  type Operand,
  type Parameter,
  type Precision,
  parameters,
  type Routine,
  typeOf,
} from '@rocjs/blas-spec';

function parameterType(parameter: Parameter, precision: Precision, form: Form): string {
  switch (parameter.role) {
    case 'flag':
      return `t.${flagKinds[parameter.kind].type}`;
    case 'scalar':
      return `t.Scalar<'${typeOf(precision, parameter)}'>`;
    case 'operand': {
      const kind = form === 'batched' ? 'OperandList' : 'Operand';
      return `t.${kind}<'${typeOf(precision, parameter)}'>${parameter.unusedIf ? ' | null' : ''}`;
    }
    default:
      return 'number';
  }
}

/** The type of one function. It names `Handle`, and argument types imported as `t`. */
export function signature(routine: Routine, precision: Precision, form: Form): string {
  const list = parameters(routine, form).map(
    (parameter) => `${parameter.name}: ${parameterType(parameter, precision, form)}`,
  );
  return `(handle: Handle, ${list.join(', ')}) => void`;
}

/** `transA === 'N' ? m : k` reads as `m if transA is 'N', else k`. */
function inWords(expression: string): string {
  const [, flag, value, yes, no] = /^(\w+) === ('\w+') \? (.+) : (.+)$/.exec(expression) ?? [];
  return flag ? `(${yes} if ${flag} is ${value}, else ${no})` : expression;
}

function describeOperand({ layout, access }: Operand): string {
  const use = { read: 'read', write: 'written', update: 'read and written' }[access];
  return layout.kind === 'matrix'
    ? `${inWords(layout.rows)} by ${inWords(layout.columns)}, column-major; ${use}`
    : `${inWords(layout.length)} long; ${use}`;
}

const formSentence: Record<Form, string> = {
  plain: '',
  batched: ' Does so for `batchCount` problems, each operand a list of arrays.',
  strided: ' Does so for `batchCount` problems that lie a stride apart in each array.',
};

/** The TSDoc comment of one function. */
export function documentation(routine: Routine, form: Form): string {
  const operands = routine.arguments.flatMap((argument) =>
    argument.role === 'operand'
      ? [` * @param ${argument.name} - ${describeOperand(argument)}`]
      : [],
  );
  return ['/**', ` * ${routine.doc}${formSentence[form]}`, ...operands, ' */'].join('\n');
}
