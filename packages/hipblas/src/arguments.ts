// The types of the routines' arguments, which are the same on every backend.
export type {
  Complex,
  Diagonal,
  Fill,
  GeamOperation,
  GemmAlgorithm,
  Operand,
  OperandList,
  PointerMode,
  Scalar,
  Side,
  Transpose,
  Value,
} from '@rocjs/rocblas';
