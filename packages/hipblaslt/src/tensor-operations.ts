// The extension operations. A tensor is m contiguous rows of n elements.
import type { Stream } from '@rocjs/hip-runtime';
import { Call } from './call/call.js';
import { checkSize, oneOf } from './checks.js';
import { badArgument } from './errors.js';
import { log } from './logging.js';
import { type DataType, dataTypes, type Operand, type Scalar } from './types.js';

const tensorTypes = ['f32', 'f16', 'bf16'] as const;
const scaledTypes = dataTypes.filter((type) => type.includes('f8') || isTensorType(type));

/** The element types of `softmax`, `layerNorm` and `amax`. */
export type TensorType = (typeof tensorTypes)[number];

function isTensorType(type: DataType): boolean {
  return (tensorTypes as readonly DataType[]).includes(type);
}

const checkDataType = oneOf(dataTypes);

function checkType(
  caller: string,
  name: string,
  type: DataType,
  supported: readonly DataType[] = tensorTypes,
): DataType {
  if (supported.includes(type)) return type;
  checkDataType(caller, name, type);
  throw badArgument(caller, name, `be one of ${supported.join(', ')}`, type, 'not_supported');
}

/** The slots that native/operations/tensor.cpp expects first, up to the input. */
function start(caller: string, type: DataType, m: number, n: number, input: unknown): Call {
  checkType(caller, 'datatype', type);
  const count = checkSize(caller, 'm', m) * checkSize(caller, 'n', n);
  (log.trace ?? log.api)?.(caller, `${m}x${n} ${type}`);
  return new Call(caller, caller).numbers(m).numbers(n).input('input', type, input, count);
}

/** The extent of an operand that may be left out. */
function extentIfGiven(operand: unknown, extent: number): number {
  return operand === null || operand === undefined ? 0 : extent;
}

/**
 * Softmax along each row (`dim` 1) or down each column (`dim` 0) of a row-major m × n tensor.
 * `output` may be `input`. An entry of -Infinity gives 0.
 */
export function softmax(
  datatype: TensorType,
  m: number,
  n: number,
  dim: 0 | 1,
  output: Operand,
  input: Operand,
  stream?: Stream | null,
): void {
  const call = start('softmax', datatype, m, n, input);
  if (dim !== 0 && dim !== 1) throw badArgument('softmax', 'dim', 'be 0 or 1', dim);
  call.output('output', datatype, output, m * n);
  call.numbers(dim).run(stream);
}

/**
 * `output = (input - mean) * invvar * gamma + beta` for each row of a row-major m × n tensor, where
 * `invvar` is `1 / sqrt(variance + eps)`. `mean` and `invvar` receive m elements, and `gamma` and
 * `beta` have n; any of the four may be `null`. `output` may be `input`.
 */
export function layerNorm(
  datatype: TensorType,
  output: Operand,
  mean: Operand | null,
  invvar: Operand | null,
  input: Operand,
  m: number,
  n: number,
  eps = 1e-5,
  gamma?: Operand | null,
  beta?: Operand | null,
  stream?: Stream | null,
): void {
  const call = start('layerNorm', datatype, m, n, input);
  if (typeof eps !== 'number' || !(eps >= 0 && Math.fround(eps) < Infinity)) {
    throw badArgument('layerNorm', 'eps', 'be a finite number, 0 or more', eps);
  }
  call
    .output('output', datatype, output, m * n)
    .output('mean', datatype, mean, extentIfGiven(mean, m))
    .output('invvar', datatype, invvar, extentIfGiven(invvar, m))
    .input('gamma', datatype, gamma, extentIfGiven(gamma, n))
    .input('beta', datatype, beta, extentIfGiven(beta, n))
    .scalar('eps', 'f32', eps)
    .run(stream);
}

/** Writes the largest magnitude in an m × n tensor to `output[0]`: NaN if there is a NaN. */
export function amax(
  datatype: TensorType,
  outDatatype: TensorType,
  output: Operand,
  input: Operand,
  m: number,
  n: number,
  stream?: Stream | null,
): void {
  start('amax', datatype, m, n, input)
    .output('output', checkType('amax', 'outDatatype', outDatatype), output, 1)
    .run(stream);
}

/** As `amax`, and also writes `inputScale * input` to `outputD`, as `scaleDatatype`: often f8. */
export function amaxWithScale(
  datatype: TensorType,
  outDatatype: TensorType,
  scaleDatatype: Exclude<DataType, 'f64' | 'i8' | 'i32'>,
  output: Operand,
  outputD: Operand,
  input: Operand,
  inputScale: Scalar,
  m: number,
  n: number,
  stream?: Stream | null,
): void {
  const caller = 'amaxWithScale';
  const scaledType = checkType(caller, 'scaleDatatype', scaleDatatype, scaledTypes);
  start(caller, datatype, m, n, input)
    .output('output', checkType(caller, 'outDatatype', outDatatype), output, 1)
    .output('outputD', scaledType, outputD, m * n)
    .scalar('inputScale', 'f32', inputScale)
    .run(stream);
}
