// What follows from a table entry: its functions, and the name and signature of each.
import { elementTypes } from './element-types.js';
import { flagKinds } from './flags.js';
import type { Argument, Flag, Form, Operand, Precision, Routine } from './routine.js';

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
  | { role: 'batchCount'; name: 'batchCount' }
  | { role: 'argumentInfo'; name: 'info' };

/** The exported name of a precision in one form: `sgemmStridedBatched`, `gemmBatchedEx`. */
export function functionName(precision: Precision, form: Form): string {
  return precision.name.replace(/Ex|$/, `${forms[form].suffix}$&`);
}

/** The precisions that a routine has in a form. */
export function precisionsIn(routine: Routine, form: Form): Precision[] {
  return routine.precisions.filter((precision) => precision.forms?.includes(form) ?? true);
}

/** The forms that a routine has in some precision. */
export function formsOf(routine: Routine): Form[] {
  return formNames.filter((form) => precisionsIn(routine, form).length > 0);
}

/** One exported function. */
export interface BlasFunction {
  name: string;
  routine: Routine;
  form: Form;
  /** One, or those that it chooses among. */
  precisions: [Precision, ...Precision[]];
}

/** The exported functions of a routine. */
export function functionsOf(routine: Routine): BlasFunction[] {
  const found = new Map<string, BlasFunction>();
  for (const form of formNames) {
    for (const precision of precisionsIn(routine, form)) {
      const name = functionName(precision, form);
      const known = found.get(name);
      if (known) known.precisions.push(precision);
      else found.set(name, { name, routine, form, precisions: [precision] });
    }
  }
  return [...found.values()];
}

/** Whether any of a precision's types is complex. */
export function isComplex(precision: Precision): boolean {
  return Object.values(precision.types).some((type) => elementTypes[type].complex);
}

/** The values that a flag takes in a real or a complex precision. */
export function flagValues(flag: Flag, complex: boolean): readonly string[] {
  const values = flag.allowed ?? flagKinds[flag.kind].values;
  return values.filter((value) => !complex || value !== flag.realOnly);
}

/** How a form passes an operand: as one problem's array, a list, or one array for all members. */
export function passing(operand: Operand, form: Form): Form | 'consecutive' {
  if (operand.batching === 'unlisted') return form === 'batched' ? 'consecutive' : form;
  return form === 'plain' ? form : (operand.batching ?? form);
}

/** The parameters of a routine's form in C's order, after the handle. */
export function parameters(routine: Routine, form: Form): Parameter[] {
  const list: Parameter[] = [];
  let owed: Parameter[] = [];
  for (const argument of routine.arguments) {
    if (!argument.follows) {
      list.push(...owed);
      owed = [];
    }
    list.push(argument);
    if (argument.role !== 'operand') continue;
    const { layout, stride } = argument;
    if (layout.kind !== 'dense') owed.push({ role: 'step', name: layout.step, operand: argument });
    if (passing(argument, form) === 'strided') {
      owed.push({ role: 'stride', name: stride, operand: argument });
    }
  }
  list.push(...owed);
  if (routine.argumentInfo) {
    const result = list.findIndex((parameter) => 'result' in parameter);
    list.splice(result < 0 ? list.length : result, 0, { role: 'argumentInfo', name: 'info' });
  }
  if (form === 'plain') return list;
  const at = list.findIndex(({ name }) => name === routine.batchCountBefore);
  return list.toSpliced(at < 0 ? list.length : at, 0, { role: 'batchCount', name: 'batchCount' });
}
