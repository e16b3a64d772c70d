// The body of each function: check the arguments, fill the frame, call the addon.
//
// One factory serves all precisions of a routine's form. Conditions are written out in line, so a
// valid call on TypedArrays and numbers allocates nothing and calls almost nothing.
import {
  type Argument,
  type Expression,
  extent,
  type Flag,
  type Form,
  flagKinds,
  formNames,
  forms,
  frameLayout,
  type Operand,
  operandsOf,
  type Parameter,
  parameters,
  type Routine,
  slotOffset,
} from '@rocjs/blas-spec';

/** The name of the factory for a routine's form. */
export function factoryName(routine: Routine, form: Form): string {
  return routine.name + forms[form].suffix;
}

function looseType({ role }: Parameter): string {
  if (role === 'flag') return 'string';
  return role === 'scalar' || role === 'operand' ? 'unknown' : 'number';
}

/** An expression for the text of the branch that `expression` takes: `'m'` or `'k'`. */
function label(expression: Expression): string {
  const [, condition, yes, no] = /^(.+?) \? (.+) : (.+)$/.exec(expression) ?? [];
  return condition ? `${condition} ? '${yes}' : '${no}'` : `'${expression}'`;
}

function checkFlag(flag: Flag, index: number): string {
  const values = flag.allowed ?? flagKinds[flag.kind].values;
  const unusual = values.map((value) => `${flag.name} !== '${value}'`).join(' && ');
  return `if (${unusual}) ${flag.name} = settleFlag(f, ${index}, ${flag.name});`;
}

function checkInteger(name: string, valid: string | undefined, error: string): string {
  return `if (!(isSafeInteger(${name})${valid ? ` && ${valid}` : ''})) throw ${error};`;
}

function checkCount(name: string, mayBeNegative?: boolean): string {
  const valid = mayBeNegative ? undefined : `${name} >= 0`;
  return checkInteger(name, valid, `badSize(f.name, '${name}', ${name}, 'at least 0')`);
}

function checkStep({ layout }: Operand): string[] {
  if (layout.kind === 'dense') return [];
  const { step } = layout;
  if (layout.kind === 'vector') {
    const valid = layout.stepMayBeZero ? undefined : `${step} !== 0`;
    return [checkInteger(step, valid, `badSize(f.name, '${step}', ${step}, 'other than 0')`)];
  }
  const bound = `atLeast(${label(layout.rows)}, ${layout.rows})`;
  return [
    checkInteger(
      step,
      `${step} >= (${layout.rows})`,
      `badSize(f.name, '${step}', ${step}, ${bound})`,
    ),
  ];
}

function checkSizes(routine: Routine, form: Form): string[] {
  const operands = operandsOf(routine);
  const lines = routine.arguments
    .filter((argument) => argument.role === 'size')
    .map((size) => checkCount(size.name, size.mayBeNegative));
  if (form !== 'plain') lines.push(checkCount('batchCount'));
  lines.push(...operands.flatMap(checkStep));
  if (form === 'strided') lines.push(...operands.map(({ stride }) => checkCount(stride, true)));
  return lines;
}

function settleOperand(operand: Operand, index: number, form: Form): string[] {
  const { name, unusedIf } = operand;
  const needed = `extentOf${name}`;
  const lines = [`const ${needed} = ${unusedIf ? `(${unusedIf}) ? 0 : ` : ''}${extent(operand)};`];
  if (form === 'batched') {
    return [...lines, `${name} = settleList(f, ${index}, ${name}, ${needed}, batchCount);`];
  }
  const settle = (span: string) => `${name} = settleOperand(f, ${index}, ${name}, ${span});`;
  return form === 'plain'
    ? [...lines, `if (!isView(${name})) ${settle(needed)}`]
    : [...lines, settle(`batchSpan(f, ${index}, ${needed}, ${operand.stride}, batchCount)`)];
}

function fillSlot(argument: Argument, index: number, form: Form): string[] {
  const at = slotOffset(index);
  switch (argument.role) {
    case 'flag':
      return [`frame[${at}] = ${argument.name}.charCodeAt(0);`];
    case 'size':
      return [`frame[${at}] = ${argument.name};`];
    case 'scalar':
      return [`putScalar(${at}, ${argument.name});`];
    case 'operand':
      return [
        ...(argument.layout.kind === 'dense' ? [] : [`frame[${at}] = ${argument.layout.step};`]),
        `frame[${at + 1}] = extentOf${argument.name};`,
        `frame[${at + 2}] = ${form === 'strided' ? argument.stride : 0};`,
      ];
  }
}

function body(routine: Routine, form: Form): string[] {
  const each = (emit: (argument: Argument, index: number) => string[]) =>
    routine.arguments.flatMap(emit);
  const arrays = operandsOf(routine).map((operand) => operand.name);
  const batched = form !== 'plain';
  return [
    'const state = stateOf(f.name, handle);',
    ...each((argument, index) => (argument.role === 'flag' ? [checkFlag(argument, index)] : [])),
    ...checkSizes(routine, form),
    `if (${routine.emptyIf}${batched ? ' || batchCount === 0' : ''}) return;`,
    ...each(({ role, name }, index) =>
      role === 'scalar'
        ? [
            `if (typeof ${name} !== 'number' || state.pointerMode !== 'host') ` +
              `${name} = settleScalar(f, ${index}, ${name}, state);`,
          ]
        : [],
    ),
    ...(routine.unchangedIf ? [`if (${routine.unchangedIf}) return;`] : []),
    ...each((argument, index) =>
      argument.role === 'operand' ? settleOperand(argument, index, form) : [],
    ),
    // A getter of the caller's could make another call and overwrite the frame. All have run by now.
    `frame[${frameLayout.kernel}] = f.kernel;`,
    `frame[${frameLayout.stream}] = streamOf(f.name, state);`,
    `frame[${frameLayout.batchCount}] = ${batched ? 'batchCount' : 1};`,
    ...(batched ? [`frame[${frameLayout.flops}] = ${routine.flops};`] : []),
    ...each((argument, index) => fillSlot(argument, index, form)),
    `const refusal = f.addon.invoke(${arrays.join(', ')});`,
    `if (refusal !== undefined) throwRefusal(f, refusal, [${arrays.join(', ')}]);`,
  ];
}

function factory(routine: Routine, form: Form): string {
  const list = parameters(routine, form).map((p) => `${p.name}: ${looseType(p)}`);
  return [
    `export const ${factoryName(routine, form)} = (f: Entry) =>`,
    `  (handle: unknown, ${list.join(', ')}) => {`,
    ...body(routine, form).map((line) => `    ${line}`),
    '  };',
  ].join('\n');
}

/** The module of factories. */
export function checkedCalls(routines: readonly Routine[]): string {
  return [
    'import { atLeast, badSize, batchSpan, type Entry, frame, putScalar, settleFlag, settleList,',
    "  settleOperand, settleScalar, stateOf, streamOf, throwRefusal } from '../call/index.js';",
    'const { isSafeInteger } = Number;',
    'const { isView } = ArrayBuffer;',
    ...routines.flatMap((routine) => formNames.map((form) => factory(routine, form))),
  ].join('\n');
}
