// What follows from a table entry: its three forms, and the name and signature of each.
import type { Argument, Form, Operand, Precision, Routine } from './routine.js';

/** The forms of a routine, with the suffix that each adds in TypeScript and on command lines. */
export const forms = {
  plain: { suffix: '', clientSuffix: '' },
  batched: { suffix: 'Batched', clientSuffix: '_batched' },
  strided: { suffix: 'StridedBatched', clientSuffix: '_strided_batched' },
} as const;

/** The keys of `forms`. */
export const formNames = Object.keys(forms) as Form[];

/** One parameter of a function, after the handle. */
export type Parameter =
  | Argument
  | { role: 'step' | 'stride'; name: string; operand: Operand }
  | { role: 'batchCount'; name: 'batchCount' };

/** The exported name of a routine in one precision and form: `sgemmStridedBatched`. */
export function functionName(precision: Precision, form: Form): string {
  return precision.name + forms[form].suffix;
}

/** The parameters of a routine's form in C's order, after the handle. */
export function parameters(routine: Routine, form: Form): Parameter[] {
  const list: Parameter[] = [];
  for (const argument of routine.arguments) {
    list.push(argument);
    if (argument.role !== 'operand') continue;
    const { layout, stride } = argument;
    if (layout.kind !== 'dense') list.push({ role: 'step', name: layout.step, operand: argument });
    if (form === 'strided') list.push({ role: 'stride', name: stride, operand: argument });
  }
  if (form !== 'plain') list.push({ role: 'batchCount', name: 'batchCount' });
  return list;
}
