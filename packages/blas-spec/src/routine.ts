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
  /** What clients pass when a case does not say. */
  usual?: Expression;
  /** The value of a trailing argument that the caller leaves out. */
  optional?: Expression;
  /** It comes between the operand before it and that operand's step and stride. */
  follows?: boolean;
}

/** An option such as a transpose. */
export interface Flag extends Named {
  role: 'flag';
  kind: FlagKind;
  /** The values that this routine takes, where it does not take all of its kind's. */
  allowed?: readonly string[];
  /** A value that only the real precisions take. */
  realOnly?: string;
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

/** Names an element type. These choose among the precisions of an `Ex` routine. */
export interface TypeName extends Named {
  role: 'type';
  type: TypeVariable;
  /** A TypeScript type of further spellings that it takes. */
  alsoAs?: string;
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
  /**
   * How a batch holds it, where that is not as the form says: always `strided`, as pivots are, or
   * `consecutive` in one array with no stride argument, as results are. `unlisted` is consecutive
   * where the others are lists, and strided where they are.
   */
  batching?: 'strided' | 'consecutive' | 'unlisted';
  /** The clients pass null for it. */
  absent?: boolean;
  /** One value for each problem, which the function returns if the caller gives no array for it. */
  result?: boolean;
  /** It holds row numbers, from 1 to its length. The addon checks all before any kernel runs. */
  pivots?: boolean;
  /** The input whose array may be passed for this output too. */
  inPlaceOf?: string;
  /** When this holds the operand is not touched, and may be null. */
  unusedIf?: Expression;
  /** When this holds an operand that is otherwise updated is only written. */
  overwrittenIf?: Expression;
}

/** An argument as the table states it. `parameters` derives the signature of each form. */
export type Argument = Flag | Size | Scalar | TypeName | Operand;

/** One typed version of a routine. */
export interface Precision {
  /**
   * The function's name in its plain form: `sgemm`. Precisions that share a name are one function,
   * which chooses by its `TypeName` arguments or else by the type of its result.
   */
  name: string;
  types: Readonly<Record<TypeVariable, ElementType>>;
  /** The forms that exist, where not all do. */
  forms?: readonly Form[];
}

/** A check beyond those that follow from the arguments' roles. */
export interface Requirement {
  /** May call `same(A, B)`: whether two operands start at the same place. */
  holds: Expression;
  argument: string;
  /** Completes "ldc must be ...". */
  expected: string;
  status: 'invalid_size' | 'invalid_value';
}

/**
 * All that is known of a routine, stated once.
 *
 * Every routine checks in rocBLAS's order: the handle; flags; sizes, then leading dimensions and
 * increments; `requires`; `emptyIf`; types; scalars; `unchangedIf`; operands.
 */
export interface Routine {
  /** The name without a precision, as `-f` takes it. */
  name: string;
  /** In level 1 a negative length or batch count is an empty one, and an increment may be 0. */
  family: 'level1' | 'level2' | 'level3' | 'solver';
  /** The C++ function, and the clients' reference, where they do not have the routine's name. */
  kernel?: string;
  /** A C++ function that takes lists of operands and a count, in the precisions s, d, c and z. */
  batchKernel?: string;
  /** One sentence, for the editor's hover and the reference. */
  doc: string;
  precisions: readonly Precision[];
  /** In C's order, without the handle. */
  arguments: readonly Argument[];
  /** Whether it takes hipBLAS's `info`, a report on its arguments: last, or before the result. */
  argumentInfo?: boolean;
  /** The argument that `batchCount` precedes, where it is not the last. */
  batchCountBefore?: string;
  /** The fields of a client's case that choose the precision. Default: `a_type` is `T`. */
  typeFields?: Readonly<Record<string, TypeVariable>>;
  requires?: readonly Requirement[];
  /** Whether its `algo` and `solutionIndex` choose a kernel. They are checked after the types. */
  hasSolutions?: boolean;
  /** The quick return that sizes decide. A routine with a result has none: its kernel writes it. */
  emptyIf?: Expression;
  /** The quick return that scalars decide. */
  unchangedIf?: Expression;
  /** Floating-point operations of one real problem. */
  flops: Expression;
  /** How many times more a complex problem takes. */
  complexFlopFactor: number;
}
