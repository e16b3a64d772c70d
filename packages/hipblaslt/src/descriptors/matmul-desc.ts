import { type Check, checkSize, isOperand, oneOf, optional } from '../checks.js';
import { badArgument } from '../errors.js';
import {
  type ComputeType,
  type DataType,
  dataTypes,
  type Epilogue,
  epilogues,
  type Operand,
  type PointerMode,
  pointerModes,
  type Scalar,
  type ScaleMode,
  scaleModes,
  sumTypes,
  type Transpose,
} from '../types.js';
import { type Descriptor, descriptorKind } from './descriptor.js';

/** What a matmul computes, apart from its matrices. Arrays and scales default to `null`. */
export interface MatmulDescAttributes {
  computeType: ComputeType;
  /** The type of alpha and beta. */
  scaleType: DataType;
  /** Default `'N'`. */
  transA: Transpose;
  /** Default `'N'`. */
  transB: Transpose;
  /** Default `'default'`. */
  epilogue: Epilogue;
  /** The bias or its gradient: an element for each row of D, or for `'bgradb'` each column. */
  bias: Operand | null;
  /** Default: see the manual's table of types. */
  biasType: DataType | null;
  /** Multiplies A. */
  aScale: Scalar | null;
  /** Multiplies B. */
  bScale: Scalar | null;
  /** Default `'scalar'`. With `'vector'`, `aScale` has an element for each row of D. */
  aScaleMode: ScaleMode;
  /** Default `'scalar'`. With `'vector'`, `bScale` has an element for each column of D. */
  bScaleMode: ScaleMode;
  /** A float type that A's elements are rounded to before they are multiplied. Default: none. */
  computeInputTypeA: DataType | null;
  /** The same for B. */
  computeInputTypeB: DataType | null;
  /** Multiplies C. */
  cScale: Scalar | null;
  /** Multiplies the result before it is rounded to D's type. */
  dScale: Scalar | null;
  /** Multiplies what is written to `aux`. */
  auxScale: Scalar | null;
  /** What GELU is applied to, in D's shape and order: written going forward, read going back. */
  aux: Operand | null;
  /** Default: D's type. */
  auxType: DataType | null;
  /** Default 0: packed. */
  auxLd: number;
  /** Default 0: one matrix follows another. */
  auxBatchStride: number;
  /** Gets the largest magnitude in the result, before `dScale`, over the whole batch. */
  amaxD: Operand | null;
  /** Default `'host'`. */
  pointerMode: PointerMode;
}

/** A matmul descriptor. */
export type MatmulDesc = Descriptor<MatmulDescAttributes>;

export const checkTranspose = oneOf<Transpose>(['N', 'T', 'C']);
export const checkComputeType = oneOf(Object.keys(sumTypes) as ComputeType[]);

const checkArray: Check<Operand | null> = optional((caller, name, value) => {
  if (isOperand(value)) return value as Operand;
  throw badArgument(caller, name, 'be a TypedArray, a device array or null', value);
});

const checkScale: Check<Scalar | null> = optional((caller, name, value) => {
  if (typeof value === 'number' || isOperand(value)) return value as Scalar;
  throw badArgument(caller, name, 'be a number, a TypedArray, a device array or null', value);
});

export const matmulDescs = descriptorKind<MatmulDescAttributes>('matmulDesc', {
  computeType: checkComputeType,
  scaleType: oneOf(dataTypes),
  transA: checkTranspose,
  transB: checkTranspose,
  epilogue: oneOf(epilogues),
  bias: checkArray,
  biasType: optional(oneOf(dataTypes)),
  aScale: checkScale,
  bScale: checkScale,
  aScaleMode: oneOf(scaleModes),
  bScaleMode: oneOf(scaleModes),
  computeInputTypeA: optional(oneOf(dataTypes)),
  computeInputTypeB: optional(oneOf(dataTypes)),
  cScale: checkScale,
  dScale: checkScale,
  auxScale: checkScale,
  aux: checkArray,
  auxType: optional(oneOf(dataTypes)),
  auxLd: checkSize,
  auxBatchStride: checkSize,
  amaxD: checkArray,
  pointerMode: oneOf(pointerModes),
});

/** Describes a matmul. The scale type defaults to that of the sums. */
export function matmulDescCreate(
  computeType: ComputeType,
  scaleType?: DataType,
  options?: Partial<MatmulDescAttributes>,
): MatmulDesc {
  const sumType = sumTypes[checkComputeType('matmulDescCreate', 'computeType', computeType)];
  const initial = {
    computeType,
    scaleType: scaleType ?? sumType,
    transA: 'N',
    transB: 'N',
    epilogue: 'default',
    aScaleMode: 'scalar',
    bScaleMode: 'scalar',
    auxLd: 0,
    auxBatchStride: 0,
    pointerMode: 'host',
  };
  return matmulDescs.create(initial, options);
}

/** Destroys a matmul descriptor. Queued work that was given it is not affected. */
export const matmulDescDestroy = matmulDescs.destroy;

/** Sets an attribute of a matmul descriptor, as assigning to its property does. */
export const matmulDescSetAttribute = matmulDescs.set;

/** Reads an attribute of a matmul descriptor, as its property does. */
export const matmulDescGetAttribute = matmulDescs.get;
