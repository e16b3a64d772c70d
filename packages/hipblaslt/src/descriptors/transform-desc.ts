import { oneOf } from '../checks.js';
import { type DataType, dataTypes, type Transpose } from '../types.js';
import { type Descriptor, descriptorKind } from './descriptor.js';
import { checkTranspose } from './matmul-desc.js';

/** What `matrixTransform` computes, apart from its matrices. */
export interface MatrixTransformDescAttributes {
  /** The type of alpha and beta. */
  scaleType: DataType;
  /** Default `'host'`. */
  pointerMode: 'host' | 'device';
  /** Default `'N'`. */
  transA: Transpose;
  /** Default `'N'`. */
  transB: Transpose;
}

/** A transform descriptor. */
export type MatrixTransformDesc = Descriptor<MatrixTransformDescAttributes>;

export const transformDescs = descriptorKind<MatrixTransformDescAttributes>('matrixTransformDesc', {
  scaleType: oneOf(dataTypes),
  pointerMode: oneOf(['host', 'device']),
  transA: checkTranspose,
  transB: checkTranspose,
});

/** Describes a matrix transform. */
export function matrixTransformDescCreate(
  scaleType: DataType,
  options?: Partial<MatrixTransformDescAttributes>,
): MatrixTransformDesc {
  return transformDescs.create(
    { scaleType, pointerMode: 'host', transA: 'N', transB: 'N' },
    options,
  );
}

/** Destroys a transform descriptor. Queued work that was given it is not affected. */
export const matrixTransformDescDestroy = transformDescs.destroy;

/** Sets an attribute of a transform descriptor, as assigning to its property does. */
export const matrixTransformDescSetAttribute = transformDescs.set;

/** Reads an attribute of a transform descriptor, as its property does. */
export const matrixTransformDescGetAttribute = transformDescs.get;
