import type { ElementType } from './element-types.js';
import type { Expression } from './expression.js';
import type { FlagKind } from './flags.js';

/** A name that each precision binds to an element type: `T` for the data, `R` for its real part. */
export type TypeVariable = string;

/** A routine runs on one problem, on lists of them, or on problems that lie a stride apart. */
export type Form = 'plain' | 'batched' | 'strided';

interface Named {
  name: string;
  /** Its field in a client's case, where that does not follow from the name. */
  field?: string;
}

/** An option such as a transpose. */
export interface Flag extends Named {
  role: 'flag';
  kind: FlagKind;
  /** The values that this routine takes, where it does not take all of its kind's. */
  allowed?: readonly string[];
}

/** A dimension or another integer. */
export interface Size extends Named {
  role: 'size';
  mayBeNegative?: boolean;
}

/** A coefficient that C passes by pointer and only reads. */
export interface Scalar extends Named {
  role: 'scalar';
  type: TypeVariable;
}

/** A column-major array, followed in the signature by its leading dimension. */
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
  stepMayBeZero?: boolean;
}

/** Consecutive elements: a packed triangle, pivots, a one-element array. */
export interface DenseLayout {
  kind: 'dense';
  length: Expression;
}

/** Which elements of a matrix are stored and what the others are. A triangle is a wide band. */
export interface Structure {
  /** `full` keeps element (i, j) in row i, `band` in row upper + i - j; `packed` has no gaps. */
  storage: 'full' | 'band' | 'packed';
  rows: Expression;
  columns: Expression;
  /** How many diagonals are stored below and above the main one. */
  lower: Expression;
  upper: Expression;
  /** What the other side of the diagonal holds. Without it, zeros. */
  mirror?: 'symmetric' | 'hermitian';
  /** When this holds the diagonal is ones, and its storage is not touched. */
  unitDiagonalIf?: Expression;
}

/** An array in host or device memory. */
export interface Operand extends Named {
  role: 'operand';
  type: TypeVariable;
  access: 'read' | 'write' | 'update';
  layout: MatrixLayout | VectorLayout | DenseLayout;
  structure?: Structure;
  /** The name of the distance between a strided batch's members. */
  stride: string;
  /** When this holds the operand is not touched, and may be null. */
  unusedIf?: Expression;
  /** When this holds an operand that is otherwise updated is only written. */
  overwrittenIf?: Expression;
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
