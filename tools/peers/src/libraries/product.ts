// A gemm as the row-major libraries see it: C^T = B^T A^T, for which nothing has to be copied.
import { type ElementType, typeOf } from '@rocjs/blas-spec';
import { isWorkload, type Workload } from '../embeddings/workloads.js';
import type { Problem } from '../problem.js';

/** A row-major matrix, or with `transposed` a column-major one. */
export interface Factor {
  operand: 'A' | 'B' | 'C';
  type: ElementType;
  rows: number;
  columns: number;
  transposed: boolean;
  ld: number;
}

/** `result = left right`, for each member of a batch. */
export interface Product {
  left: Factor;
  right: Factor;
  result: Factor;
  /** No matrix has gaps between its lines. */
  contiguous: boolean;
}

/** The problem as a product, if it is one with alpha 1 and beta 0. */
export function productOf(problem: Problem | Workload): Product | undefined {
  if (isWorkload(problem) || !['gemm', 'gemm_ex'].includes(problem.case.routine)) return undefined;
  const { values, scope, precision } = problem;
  if (!scope.alphaIsOne || !scope.betaIsZero) return undefined;
  const factor = (operand: Factor['operand'], rows: string, columns: string): Factor => ({
    operand,
    type: typeOf(precision, problem.operands['ABC'.indexOf(operand)] ?? { type: 'T' }),
    rows: Number(values[rows]),
    columns: Number(values[columns]),
    transposed: (values[`trans${operand}`] ?? 'N') !== 'N',
    ld: Number(values[`ld${operand.toLowerCase()}`]),
  });
  const factors = {
    left: factor('B', 'n', 'k'),
    right: factor('A', 'k', 'm'),
    result: factor('C', 'n', 'm'),
  };
  const contiguous = Object.values(factors).every((each) => each.ld === storedShape(each)[1]);
  return { ...factors, contiguous };
}

/** The shape of the row-major array that holds a factor. */
export function storedShape({ rows, columns, transposed }: Factor): [number, number] {
  return transposed ? [columns, rows] : [rows, columns];
}
