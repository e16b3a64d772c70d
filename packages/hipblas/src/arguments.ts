// The types of the routines' arguments, which are the same on every backend.
export type {
  AtomicsMode,
  Complex,
  Diagonal,
  Fill,
  GeamOperation,
  GemmAlgorithm,
  MathMode,
  Operand,
  OperandList,
  PointerMode,
  Scalar,
  Side,
  Transpose,
  Value,
} from '@rocjs/rocblas';
