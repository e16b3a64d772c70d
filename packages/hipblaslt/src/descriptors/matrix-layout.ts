import { checkSize, oneOf } from '../checks.js';
import { type DataType, dataTypes, type Order } from '../types.js';
import { type Descriptor, descriptorKind } from './descriptor.js';

/** How a matrix, or a batch of them, lies in an array. */
export interface MatrixLayoutAttributes {
  type: DataType;
  rows: number;
  cols: number;
  /** Elements from one column to the next, or in row order from one row to the next. */
  ld: number;
  /** Default `'col'`. */
  order: Order;
  /** Default 1. */
  batchCount: number;
  /** Elements from one matrix of the batch to the next. Default 0: they are all the same. */
  stridedBatchOffset: number;
}

/** A matrix layout descriptor. */
export type MatrixLayout = Descriptor<MatrixLayoutAttributes>;

export const layouts = descriptorKind<MatrixLayoutAttributes>('matrixLayout', {
  type: oneOf(dataTypes),
  rows: checkSize,
  cols: checkSize,
  ld: checkSize,
  order: oneOf(['col', 'row']),
  batchCount: checkSize,
  stridedBatchOffset: checkSize,
});

/** Describes a matrix. Without `ld` it is packed, in the order that `options` gives. */
export function matrixLayoutCreate(
  type: DataType,
  rows: number,
  cols: number,
  ld?: number,
  options?: Partial<MatrixLayoutAttributes>,
): MatrixLayout {
  const packed = options?.order === 'row' ? cols : rows;
  return layouts.create(
    { type, rows, cols, ld: ld ?? packed, order: 'col', batchCount: 1, stridedBatchOffset: 0 },
    options,
  );
}

/** Destroys a matrix layout. Queued work that was given it is not affected. */
export const matrixLayoutDestroy = layouts.destroy;

/** Sets an attribute of a matrix layout, as assigning to its property does. */
export const matrixLayoutSetAttribute = layouts.set;

/** Reads an attribute of a matrix layout, as its property does. */
export const matrixLayoutGetAttribute = layouts.get;
