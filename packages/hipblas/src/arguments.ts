// The types of the routines' arguments, which are the same on every backend.
export type {
  Complex,
  Operand,
  OperandList,
  PointerMode,
  Scalar,
  Transpose,
} from '@rocjs/rocblas';
