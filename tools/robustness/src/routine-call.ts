// A valid call of any function of the routine table, on small operands between guards.
import {
  type BlasFunction,
  elementTypes,
  evaluate,
  extent,
  flagValues,
  isComplex,
  type Operand,
  type Parameter,
  parameters,
  passing,
  typeOf,
} from '@rocjs/blas-spec';
import type { Dice } from './dice.js';

const guard = 64;

/** One array of an operand, and the bytes that it lies in the middle of. */
export class Guarded {
  readonly array: ArrayBufferView;
  readonly #bytes: Uint8Array;
  readonly #before: Buffer;

  constructor(
    readonly operand: Operand,
    kind: (typeof elementTypes)[keyof typeof elementTypes]['array'],
    length: number,
    fence: number,
  ) {
    const carrier = globalThis[kind] as Float64ArrayConstructor;
    this.#bytes = new Uint8Array(2 * guard + length * carrier.BYTES_PER_ELEMENT).fill(fence);
    const array = new carrier(this.#bytes.buffer as ArrayBuffer, guard, length);
    for (let i = 0; i < length; i++) {
      const value = operand.pivots ? 1 : 1 + ((i * i) % 5);
      array[i] = (kind === 'BigInt64Array' ? BigInt(value) : value) as number;
    }
    this.array = array;
    this.#before = Buffer.from(this.#bytes);
  }

  /** Its contents now; nothing if it has been detached. */
  get contents(): Uint8Array {
    return this.#bytes.length > 0 ? this.#bytes.subarray(guard, -guard) : this.#bytes;
  }

  get isUntouched(): boolean {
    return this.#bytes.length === 0 || this.#before.equals(this.#bytes);
  }

  get guardsHold(): boolean {
    const [bytes, fence] = [this.#bytes, this.#before[0]];
    for (let i = 0; i < guard && bytes.length > 0; i++) {
      if (bytes[i] !== fence || bytes[bytes.length - 1 - i] !== fence) return false;
    }
    return true;
  }
}

export interface RoutineCall {
  list: Parameter[];
  values: unknown[];
  arrays: Guarded[];
}

/** Every array is exactly as long as the call needs. `fence` is the byte that the guards hold. */
export function validCall(f: BlasFunction, dice: Dice, fence: number): RoutineCall {
  const precision = dice.pick(f.precisions);
  const list = parameters(f.routine, f.form);
  const scope: Record<string, unknown> = { batchCount: 1 };
  const size = () => dice.pick([0, 1, 1, 2, 3, 4, 5, 9, 17, 33]);
  for (const parameter of list) {
    const { name, role } = parameter;
    if (role === 'flag') scope[name] = dice.pick(flagValues(parameter, isComplex(precision)));
    if (role === 'type') scope[name] = typeOf(precision, parameter);
    if (role === 'scalar') scope[name] = dice.pick([1, 2, -1, 0]);
    if (role === 'batchCount') scope[name] = dice.pick([1, 2, 3]);
    if (role === 'size') scope[name] = parameter.optional && !dice.oneIn(8) ? 0 : size();
  }
  for (const parameter of list) {
    if (parameter.role !== 'step') continue;
    const { layout } = parameter.operand;
    scope[parameter.name] =
      layout.kind === 'matrix'
        ? Math.max(1, evaluate(layout.rows, scope)) + dice.below(3)
        : dice.pick([1, 1, 2, -1, -3]);
  }

  const arrays: Guarded[] = [];
  const count = scope.batchCount as number;
  for (const operand of list) {
    if (operand.role !== 'operand') continue;
    const { array: kind, complex } = elementTypes[typeOf(precision, operand)];
    const make = (elements: number) => {
      const guarded = new Guarded(operand, kind, elements * (complex ? 2 : 1), fence);
      arrays.push(guarded);
      return guarded.array;
    };
    const [span, how] = [evaluate(extent(operand), scope), passing(operand, f.form)];
    const stride = span + (how === 'strided' && !operand.pivots ? dice.below(3) : 0);
    scope[operand.stride] = stride;
    scope[operand.name] =
      how === 'batched'
        ? Array.from({ length: count }, () => make(span))
        : make(stride * (count - 1) + span);
  }
  return { list, values: list.map(({ name }) => scope[name]), arrays };
}
