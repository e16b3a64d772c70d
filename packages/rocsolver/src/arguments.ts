export type { Fill, Operand, OperandList, Transpose, Value } from '@rocjs/rocblas';
