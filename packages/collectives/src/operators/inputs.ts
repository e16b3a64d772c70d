// Checks an operator's tensors and weights, and brings them to the host.
import type { DeviceArray, Memory } from '@rocjs/hip-runtime';
import { type Linear, linear } from '@rocjs/hipblaslt';
import { checkInteger, checkObject } from '../checks.js';
import { Operand } from '../elements.js';
import { badArgument, messageOf, refusal } from '../errors.js';

/** f32 numbers on the host or on the device. */
export type Floats = Float32Array | DeviceArray<'f32'>;

/** Row-major numbers and their shape. */
export interface Tensor<Data extends Floats = Floats> {
  data: Data;
  shape: readonly number[];
}

/**
 * W in `x Wᵀ`, of shape `[outputs, inputs]`. A tensor is packed on every call. A layer from
 * hipblaslt's `linear` is packed already, and may have a bias, an activation and narrow weights.
 */
export type Weights = Tensor | Linear;

export function floatsOf({ bytes }: Operand): Float32Array {
  return new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

/** Weights that can multiply. A row's result has the same bits whatever rows it is run with. */
export class Layer {
  readonly outputs: number;
  readonly inputs: number;
  #packed: Linear | undefined;
  readonly #unpacked: Tensor<Float32Array> | undefined;

  constructor(weights: Tensor<Float32Array> | Linear) {
    [this.outputs, this.inputs] = weights.shape as [number, number];
    if ('data' in weights) this.#unpacked = weights;
    else this.#packed = weights;
  }

  /** Fills `output` with the product of some rows. */
  run(x: Float32Array, output: Float32Array): void {
    if (output.length === 0) return;
    if (this.inputs === 0) {
      output.fill(0);
      return;
    }
    this.#packed ??= linear(this.#unpacked as Tensor<Float32Array>);
    this.#packed.run({ data: x, shape: [output.length / this.outputs, this.inputs] }, output);
  }

  /** Frees what it packed itself. */
  dispose(): void {
    if (this.#unpacked) this.#packed?.dispose();
  }
}

/** A side of a shape: the number that it must be, or a name for one that is free. */
type Side = number | string;
type Shape<Sides extends readonly Side[]> = { -readonly [K in keyof Sides]: number };

export class Inputs {
  /** The arrays of f32, in the order in which they were checked. */
  readonly operands: Operand[] = [];
  readonly layers: Layer[] = [];

  constructor(readonly fn: string) {}

  floats(name: string, value: unknown, length: number): Float32Array {
    const operand = new Operand(this.fn, name, value as Memory);
    if (operand.type !== 'f32' || operand.length !== length) {
      throw badArgument(this.fn, name, `${length} elements of f32`, value);
    }
    this.operands.push(operand.read());
    return floatsOf(operand);
  }

  /** A copy, which nothing can change after it has been checked. */
  integers(name: string, value: unknown, least: number, most: number): Int32Array {
    const operand = new Operand(this.fn, name, value as Memory);
    if (operand.type !== 'i32') throw badArgument(this.fn, name, 'an array of i32', value);
    const integers = new Int32Array(operand.read().bytes.slice().buffer);
    for (let i = 0; i < integers.length; i++) {
      const integer = integers[i] as number;
      if (integer < least || integer > most)
        checkInteger(this.fn, `${name}[${i}]`, integer, least, most);
    }
    return integers;
  }

  tensor<const Sides extends readonly Side[]>(name: string, value: unknown, sides: Sides) {
    if (typeof value !== 'object' || value === null || !('data' in value && 'shape' in value)) {
      throw badArgument(this.fn, name, '{ data, shape }', value);
    }
    const shape = this.#shape(name, value.shape, sides);
    const length = shape.reduce((product, side) => product * side, 1);
    return { data: this.floats(`${name}.data`, value.data, length), shape: shape as Shape<Sides> };
  }

  layer(name: string, value: unknown, outputs: Side, inputs: Side): Layer {
    const packed = checkObject(this.fn, name, value) as Linear;
    const isPacked = typeof packed.run === 'function';
    if (isPacked) {
      const [, width] = this.#shape(name, packed.shape, [outputs, inputs]);
      try {
        packed.run({ data: new Float32Array(0), shape: [0, width as number] });
      } catch (error) {
        throw refusal(this.fn, `${name} cannot be used (${messageOf(error)})`);
      }
    }
    const layer = new Layer(isPacked ? packed : this.tensor(name, value, [outputs, inputs]));
    this.layers.push(layer);
    return layer;
  }

  #shape(name: string, given: unknown, sides: readonly Side[]): number[] {
    const { fn } = this;
    if (!Array.isArray(given)) throw badArgument(fn, `${name}.shape`, 'an array', given);
    const shape = Array.from(given, (side, i) => checkInteger(fn, `${name}.shape[${i}]`, side));
    const fits = (side: Side, i: number) => typeof side === 'string' || side === shape[i];
    if (shape.length === sides.length && sides.every(fits)) return shape;
    throw refusal(fn, `${name} must have shape [${sides.join(', ')}], got [${shape.join(', ')}]`);
  }
}
