// The addon's side of each routine: a thunk that unpacks the frame into its kernel's arguments,
// and a row for each precision that says what the slots hold.
import {
  type Argument,
  flagKinds,
  formNames,
  frameLayout,
  functionName,
  isComplex,
  type Operand,
  operandsOf,
  type Precision,
  type Routine,
  typeOf,
} from '@rocjs/blas-spec';
import { describer, description } from './descriptions.js';

function typeVariables(routine: Routine): string[] {
  const data = routine.arguments.filter((a) => a.role === 'scalar' || a.role === 'operand');
  return [...new Set(data.map((argument) => argument.type))];
}

function unpack(argument: Argument, index: number, asList = false): string[] {
  switch (argument.role) {
    case 'type':
      return [];
    case 'flag':
      return [`problem.flag<${flagKinds[argument.kind].type}>(${index})`];
    case 'size':
      return [`problem.integer(${index})`];
    case 'scalar':
      return [`problem.scalar<${argument.type}>(${index})`];
    case 'operand': {
      const type = `${argument.access === 'read' ? 'const ' : ''}${argument.type}`;
      const step = argument.layout.kind === 'dense' ? [] : [`problem.integer(${index})`];
      const list = `problem.operands<${type}>(${index}, count).data()`;
      return [asList ? list : `problem.operand<${type}>(${index})`, ...step];
    }
  }
}

function thunks(routine: Routine): string[] {
  const variables = typeVariables(routine).map((name) => `class ${name}`);
  const values = (asLists: boolean) =>
    routine.arguments.flatMap((argument, i) => unpack(argument, i, asLists));
  const thunk = (name: string, kernel: string, passed: string[], more = '') =>
    [
      `template <${variables.join(', ')}>`,
      `void ${name}(const Context& context, const Problem& problem${more}) {`,
      `  cpu::${kernel}(${['context', ...passed].join(',\n      ')});`,
      '}',
    ].join('\n');
  const { name, kernel = name, batchKernel } = routine;
  const single = thunk(`run_${name}`, kernel, values(false));
  if (!batchKernel) return [single];
  const lists = [...values(true), 'count'];
  return [single, thunk(`run_${batchKernel}`, batchKernel, lists, ', Index count')];
}

function slot(argument: Argument, precision: Precision): string {
  if (argument.role !== 'scalar' && argument.role !== 'operand') return 'Slot{}';
  const isInput = argument.role === 'operand' && argument.access === 'read';
  const role = argument.role === 'scalar' ? 'kScalar' : isInput ? 'kInput' : 'kOutput';
  return `slot<${typeOf(precision, argument)}>(Role::${role})`;
}

function row(routine: Routine, precision: Precision): string {
  const types = typeVariables(routine).map((type) => typeOf(precision, { type }));
  const slots = routine.arguments.map((argument) => slot(argument, precision));
  const pivots = routine.arguments.findIndex((a) => a.role === 'operand' && a.pivots);
  const names = formNames.map((form) => `"${functionName(precision, form)}"`);
  const fields = [
    `run_${routine.name}<${types.join(', ')}>`,
    slots.length,
    `{${slots.join(', ')}}`,
    `{${names.join(', ')}}`,
    pivots,
    describer(routine),
    `"${typeOf(precision, operandsOf(routine)[0] as Operand)}"`,
    isComplex(precision) ? routine.complexFlopFactor : 1,
  ];
  if (routine.batchKernel && types.every((type) => /^c?f(32|64)$/.test(type)))
    fields.push(`run_${routine.batchKernel}<${types.join(', ')}>`);
  return `    {${fields.join(', ')}},`;
}

/** The C++ table of kernels, in the order of the routines and their precisions. */
export function kernelTable(routines: readonly Routine[]): string {
  return [
    '#include <algorithm>',
    '#include "problem.hpp"',
    '#include "rocjs/cpu/kernels.hpp"',
    'namespace rocjs::binding {',
    'namespace {',
    'using namespace cpu;',
    ...routines.flatMap(thunks),
    ...routines.map(description),
    'constexpr Kernel kKernels[] = {',
    ...routines.flatMap((routine) => routine.precisions.map((p) => row(routine, p))),
    '};',
    '}  // namespace',
    'std::span<const Kernel> kernels() { return kKernels; }',
    '}  // namespace rocjs::binding',
  ].join('\n');
}

/** `frameLayout` as C++ constants. */
export function frameHeader(): string {
  const constants = Object.entries(frameLayout).map(
    ([name, value]) => `constexpr int k${name[0]?.toUpperCase()}${name.slice(1)} = ${value};`,
  );
  return ['#pragma once', 'namespace rocjs::binding::frame {', ...constants, '}'].join('\n');
}
