import type { ElementType } from './element-types.js';
import type { Expression } from './expression.js';
import type { FlagKind } from './flags.js';

/** A name that each precision binds to an element type: `T` for the data, `R` for its real part. */
export type TypeVariable = string;

/** An option such as a transpose. */
export interface Flag {
  role: 'flag';
  name: string;
  kind: FlagKind;
  /** The values that this routine takes, where it does not take all of its kind's. */
  allowed?: readonly string[];
}

/** A dimension. */
export interface Size {
  role: 'size';
  name: string;
  /** Level 1 takes a negative length as an empty vector; elsewhere it is an error. */
  mayBeNegative?: boolean;
}

/** A coefficient that C passes by pointer and only reads. */
export interface Scalar {
  role: 'scalar';
  name: string;
  type: TypeVariable;
}

/** A column-major matrix, followed in the signature by its leading dimension. */
export interface MatrixLayout {
  kind: 'matrix';
  rows: Expression;
  columns: Expression;
  /** The name of the leading dimension. */
  step: string;
}

/** A vector, followed in the signature by its increment. */
export interface VectorLayout {
  kind: 'vector';
  length: Expression;
  /** The name of the increment. */
  step: string;
  /** Level 1 takes an increment of 0; elsewhere it is an error. */
  stepMayBeZero?: boolean;
}

/** Consecutive elements: a packed triangle, pivots, a one-element array. */
export interface DenseLayout {
  kind: 'dense';
  length: Expression;
}

/** An array in host or device memory. */
export interface Operand {
  role: 'operand';
  name: string;
  type: TypeVariable;
  access: 'read' | 'write' | 'update';
  layout: MatrixLayout | VectorLayout | DenseLayout;
  /** The name of the distance between a strided batch's members. */
  stride: string;
  /** When this holds the operand is not touched, and may be null. */
  unusedIf?: Expression;
}

/** An argument as the table states it. `parameters` derives the signature of each form. */
export type Argument = Flag | Size | Scalar | Operand;

/** One typed version of a routine. */
export interface Precision {
  /** The function's name in its plain form: `sgemm`. */
  name: string;
  types: Readonly<Record<TypeVariable, ElementType>>;
}

/**
 * All that is known of a routine, stated once.
 *
 * Every routine checks in rocBLAS's order: the handle; flags; sizes, then leading dimensions and
 * increments; `emptyIf`; scalars; `unchangedIf`; operands.
 */
export interface Routine {
  /** The name without a precision, as `-f` takes it; also the name of its kernel. */
  name: string;
  /** One sentence, for the editor's hover and the reference. */
  doc: string;
  precisions: readonly Precision[];
  /** In C's order, without the handle. */
  arguments: readonly Argument[];
  /** The quick return that sizes decide. */
  emptyIf: Expression;
  /** The quick return that scalars decide. */
  unchangedIf?: Expression;
  /** Floating-point operations of one real problem. */
  flops: Expression;
  /** How many times more a complex problem takes. */
  complexFlopFactor: number;
}
