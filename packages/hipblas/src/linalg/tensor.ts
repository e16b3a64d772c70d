import { dataOf, precisionOf, read, sizeOf } from './arguments.js';
import { badArgument, LinalgError } from './errors.js';
import { f32, f64 } from './precision.js';
import type { Nested, Result, Tensor, TensorLike } from './types.js';

/** Plain arrays live on the JavaScript heap, and to run out of that would end the process. */
const maxPlainElements = 2 ** 24;

export function checkPlainSize(caller: string, elements: number): void {
  if (elements <= maxPlainElements) return;
  const limit = `plain arrays of at most ${maxPlainElements} elements`;
  throw new LinalgError('out_of_memory', `${caller}: a result has ${limit}, not ${elements}`);
}

/** Converts once what every call would otherwise convert. Data of the right type is not copied. */
export function tensor<A extends TensorLike>(a: A): Result<A>;
export function tensor(a: TensorLike, type: 'f32'): Tensor<Float32Array>;
export function tensor(a: TensorLike, type: 'f64'): Tensor<Float64Array>;
export function tensor(a: TensorLike, type?: 'f32' | 'f64'): Tensor {
  const argument = read('tensor', 'a', a);
  const precision =
    type === undefined ? precisionOf(argument) : [f32, f64].find((each) => each.type === type);
  if (!precision) throw badArgument('tensor', 'type', "'f32' or 'f64'", type);
  return { data: dataOf('tensor', argument, precision), shape: argument.shape };
}

/** A tensor as nested plain arrays, to print or to serialise. Shape `[]` gives one element. */
export function toArray(a: TensorLike): Nested {
  const argument = read('toArray', 'a', a);
  const shape = argument.shape.length > 0 ? argument.shape : [1];
  const elements = shape.reduce((sum, _, depth) => sum + sizeOf(shape.slice(0, depth + 1)), 0);
  checkPlainSize('toArray', elements);
  const data = dataOf('toArray', argument, precisionOf(argument));
  let at = 0;
  const nest = (depth: number): unknown =>
    depth === shape.length
      ? data[at++]
      : Array.from({ length: shape[depth] as number }, () => nest(depth + 1));
  return nest(0) as Nested;
}
