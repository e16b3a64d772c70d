// The body of each function: check the arguments, fill the frame, call the addon.
//
// One factory serves all precisions of a routine's form. Conditions are written out in line, so a
// valid call on TypedArrays and numbers allocates nothing and calls almost nothing.
import {
  type Argument,
  extent,
  type Form,
  flagCode,
  formNames,
  formsOf,
  frameLayout,
  functionsOf,
  type Operand,
  operandsOf,
  type Parameter,
  parameters,
  passing,
  type Routine,
  resultOf,
  type Scalar,
  slotOffset,
  typeOf,
} from '@rocjs/blas-spec';
import { valueChecks } from './value-checks.js';

function looseType({ role }: Parameter): string {
  if (role === 'flag' || role === 'type') return 'string';
  return role === 'scalar' || role === 'operand' ? 'unknown' : 'number';
}

/** Defines `f` as the overload that the arguments ask for, where there is a choice. */
function chooseOverload(routine: Routine): string {
  const types = routine.arguments.filter(({ role }) => role === 'type').map(({ name }) => name);
  if (types.length > 0) {
    const fits = types.map((name, index) => `each.typeNames[${index}] === ${name}`).join(' && ');
    return [
      'let chosen: Entry | undefined;',
      `for (const each of entry.overloads) if (${fits}) chosen ??= each;`,
      `const f = chosen ?? noOverload(entry, [${types.join(', ')}]);`,
    ].join(' ');
  }
  const overloaded = functionsOf(routine).some(({ precisions }) => precisions.length > 1);
  return `const f = ${overloaded ? `overloadForResult(entry, ${resultOf(routine)?.name})` : 'entry'};`;
}

/** The locals that hold a scalar's three numbers, where no getter of the caller's can change them. */
function partsOf({ name }: Scalar): string[] {
  return ['Re', 'Im', 'Address'].map((part) => name + part);
}

function settleScalar(routine: Routine, scalar: Scalar, index: number): string[] {
  const { name } = scalar;
  const parts = partsOf(scalar);
  const declare = `let ${parts.map((part) => `${part} = 0`).join(', ')};`;
  const settle = [
    `${name} = settleScalar(f, ${index}, ${name}, state);`,
    ...parts.map((part, i) => `${part} = settledScalar[${i}] as number;`),
  ].join(' ');
  // Any number will do for a floating-point scalar, but not for an integer one.
  if (routine.precisions.some((precision) => typeOf(precision, scalar) === 'i32'))
    return [declare, settle];
  const plain = `typeof ${name} === 'number' && state.pointerMode === 'host'`;
  return [declare, `if (${plain}) ${parts[0]} = ${name}; else { ${settle} }`];
}

function strideOf(operand: Operand, form: Form): string {
  const strides = { strided: operand.stride, consecutive: `extentOf${operand.name}` };
  return strides[passing(operand, form) as keyof typeof strides] ?? '0';
}

function settleOperand(operand: Operand, index: number, form: Form): string[] {
  const { name, unusedIf } = operand;
  const needed = `extentOf${name}`;
  const lines = [`const ${needed} = ${unusedIf ? `(${unusedIf}) ? 0 : ` : ''}${extent(operand)};`];
  if (operand.result) {
    const count = form === 'plain' ? 1 : 'batchCount';
    lines.push(`const returned = ${name} === undefined;`);
    lines.push(`if (returned) ${name} = resultArray(f, ${index}, ${count});`);
  }
  const settle = (span: string) => `${name} = settleOperand(f, ${index}, ${name}, ${span});`;
  const span = `batchSpan(f, ${index}, ${needed}, ${strideOf(operand, form)}, batchCount)`;
  const passed = passing(operand, form);
  const unusual = `${operand.result ? '!returned && ' : ''}kindOf(${name}) !== f.carriers[${index}]`;
  if (passed === 'plain') lines.push(`if (${unusual}) ${settle(needed)}`);
  else if (passed !== 'batched') lines.push(settle(span));
  else lines.push(`${name} = settleList(f, ${index}, ${name}, ${needed}, batchCount);`);
  return lines;
}

function fillSlot(argument: Argument, index: number, form: Form): string[] {
  const at = slotOffset(index);
  switch (argument.role) {
    case 'type':
      return [];
    case 'flag':
      return [`frame[${at}] = ${flagCode(argument.kind, argument.name)};`];
    case 'size':
      return [`frame[${at}] = ${argument.name};`];
    case 'scalar':
      return partsOf(argument).map((part, i) => `frame[${at + i}] = ${part};`);
    case 'operand':
      return [
        ...(argument.layout.kind === 'dense' ? [] : [`frame[${at}] = ${argument.layout.step};`]),
        `frame[${at + 1}] = extentOf${argument.name};`,
        `frame[${at + 2}] = ${strideOf(argument, form)};`,
      ];
  }
}

function body(routine: Routine, form: Form): string[] {
  const each = (emit: (argument: Argument, index: number) => string[]) =>
    routine.arguments.flatMap(emit);
  const names = (list: Parameter[]) => list.map(({ name }) => name).join(', ');
  const returnIf = (condition?: string) => (condition ? [`if (${condition}) return;`] : []);
  const arrays = names(operandsOf(routine));
  const result = resultOf(routine);
  const batched = form !== 'plain';
  const noResults = result ? ` ${result.name} === undefined ? [] : undefined` : '';
  return [
    'const state = stateOf(entry.name, handle);',
    `if (state.observer) return state.observer(entry, call, [${names(parameters(routine, form))}]);`,
    ...valueChecks(routine, form),
    ...(batched ? [`if (batchCount <= 0) return${noResults};`] : []),
    ...returnIf(routine.emptyIf),
    chooseOverload(routine),
    ...(routine.hasSolutions ? ['checkSolution(f, algo, solutionIndex);'] : []),
    ...each((argument, index) =>
      argument.role === 'scalar' ? settleScalar(routine, argument, index) : [],
    ),
    ...returnIf(routine.unchangedIf),
    ...each((argument, index) =>
      argument.role === 'operand' ? settleOperand(argument, index, form) : [],
    ),
    // A getter of the caller's could make another call and overwrite the frame. All have run by now.
    `frame[${frameLayout.kernel}] = f.kernel;`,
    `frame[${frameLayout.stream}] = streamOf(f.name, state);`,
    `frame[${frameLayout.form}] = ${formNames.indexOf(form)};`,
    `frame[${frameLayout.batchCount}] = ${batched ? 'batchCount' : 1};`,
    `frame[${frameLayout.returnedSlot}] = ${result && !batched ? `returned ? ${routine.arguments.indexOf(result)} : 0` : 0};`,
    ...(batched ? [`frame[${frameLayout.flops}] = ${routine.flops};`] : []),
    ...each((argument, index) => fillSlot(argument, index, form)),
    `const refusal = f.addon.invoke(${arrays});`,
    `if (refusal !== undefined) throwRefusal(f, refusal, [${arrays}]);`,
    ...(result
      ? [
          `if (returned) return readResult(f, ${routine.arguments.indexOf(result)}, ${result.name});`,
        ]
      : []),
  ];
}

function factory(routine: Routine, form: Form): string {
  const list = parameters(routine, form).map(
    (p) => `${p.name}: ${looseType(p)}${'optional' in p ? ` = ${p.optional}` : ''}`,
  );
  return [
    `${form}: (entry: Entry): Untyped =>`,
    `  function call(handle: unknown, ${list.join(', ')}): unknown {`,
    ...body(routine, form).map((line) => `    ${line}`),
    '  },',
  ].join('\n');
}

/**
 * A routine's module. It imports only types: the package hands it all that it calls. It has a copy of
 * the routine's entry, so that no program pays for building the whole table.
 */
export function checkedCalls(routine: Routine, table: readonly Routine[]): string {
  const before = table.slice(0, table.indexOf(routine)).flatMap(({ precisions }) => precisions);
  return [
    "import type { Entry, interop, Untyped } from '../../interop.js';",
    `export const routine = ${JSON.stringify(routine)};`,
    `export const firstKernel = ${before.length};`,
    'const { isSafeInteger } = Number;',
    'export const factories = ({ atLeast, badSize, batchSpan, checkSolution, frame,',
    '  kindOf, noOverload, overloadForResult, readResult, resultArray, same, settledScalar, settleFlag,',
    '  settleList, settleOperand, settleScalar, stateOf, streamOf, throwRefusal, unmet,',
    '}: typeof interop) => ({',
    ...formsOf(routine).map((form) => factory(routine, form)),
    '});',
  ].join('\n');
}
