// Sizes and costs that follow from a table entry.
import { elementTypes } from './element-types.js';
import { type Expression, evaluate, type Scope } from './expression.js';
import { isComplex } from './forms.js';
import type { Operand, Precision, Routine, TypeVariable } from './routine.js';

/** The element type that a precision gives to an argument. */
export function typeOf(precision: Precision, argument: { type: TypeVariable }) {
  const type = precision.types[argument.type];
  if (!type) throw new Error(`${precision.name} does not bind the type ${argument.type}`);
  return type;
}

/** The operands of a routine, in order. */
export function operandsOf(routine: Routine): Operand[] {
  return routine.arguments.filter((a): a is Operand => a.role === 'operand' && !a.absent);
}

/** The operand that a routine returns when the caller leaves it out. */
export function resultOf(routine: Routine): Operand | undefined {
  return operandsOf(routine).find((operand) => operand.result);
}

/** How many elements an operand's layout has room for, padding aside. */
function slotCount({ layout }: Operand): Expression {
  return layout.kind === 'matrix' ? `(${layout.rows}) * (${layout.columns})` : layout.length;
}

/** The distance from an operand's first element to just past its last: 0 if it is empty. */
export function extent(operand: Operand): Expression {
  const { layout } = operand;
  if (layout.kind === 'dense') return `Math.max(0, ${layout.length})`;
  const span =
    layout.kind === 'matrix'
      ? `((${layout.columns}) - 1) * ${layout.step} + (${layout.rows})`
      : `((${layout.length}) - 1) * Math.abs(${layout.step}) + 1`;
  return `(${slotCount(operand)}) > 0 ? ${span} : 0`;
}

/** Floating-point operations of one problem. */
export function flopCount(routine: Routine, precision: Precision, scope: Scope): number {
  const factor = isComplex(precision) ? routine.complexFlopFactor : 1;
  return Math.max(0, evaluate(routine.flops, scope)) * factor;
}

/** Elements of an operand that one problem must move: twice as many if it is read and written. */
export function elementsMoved(operand: Operand): Expression {
  const passes = operand.access === 'update' ? 2 : 1;
  const stored = operand.structure?.storage === 'full' ? 0.5 : 1;
  return `${passes * stored} * Math.max(0, ${slotCount(operand)})`;
}

/** Bytes that one problem must move: each operand once, and twice if it is read and written. */
export function byteCount(routine: Routine, precision: Precision, scope: Scope): number {
  let total = 0;
  for (const operand of operandsOf(routine)) {
    const { bytes } = elementTypes[typeOf(precision, operand)];
    total += bytes * evaluate(elementsMoved(operand), scope);
  }
  return total;
}
