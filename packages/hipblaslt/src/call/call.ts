// One call of a native operation. Device arrays are checked here and travel as addresses.
// TypedArrays are checked by the addon, against what Node-API reports.
import { elementTypes, frameLayout, slotOffset } from '@rocjs/blas-spec';
import { type GpuUse, interop, nullStream, type Stream } from '@rocjs/hip-runtime';
import { interop as blas } from '@rocjs/rocblas';
import { badArgument, HipblasltError, translated } from '../errors.js';
import type { MatmulDetails, TransformDetails, VendorLt } from '../gpu/index.js';
import { type DataType, typeCodes } from '../types.js';
import { addon, FRAME_SIZE, frame, type Refusal, SLOT_COUNT } from './addon.js';
import { vendorLt } from './gpu.js';

/** `Role` of rocblas's binding. */
const [NUMBER, SCALAR, INPUT, OUTPUT] = [0, 1, 2, 3];
const ROLES = 4;

type Need = Parameters<typeof blas.deviceAddress>[0];

/** An array that the call uses. `elements` covers the whole batch. */
interface Use extends Need {
  slot: number;
  value: unknown;
  scalar: boolean;
}

/** How an operand is laid out, in elements. */
export interface Placement {
  /** A leading dimension, which the operation reads as the slot's integer. */
  ld?: number;
  /** From one member of the batch to the next. */
  stride?: number;
}

function addressOf(use: Use): number {
  try {
    const address = blas.deviceAddress(use, use.value);
    // Anything else comes here only to be refused.
    if (address === undefined) blas.checkHostArray(use, use.value);
    return address ?? 0;
  } catch (error) {
    throw translated(error);
  }
}

function streamAddress(caller: string, stream: unknown): number {
  const address = interop.streamAddress(stream ?? nullStream) ?? -1;
  if (address >= 0) return address;
  throw badArgument(caller, 'stream', 'be a live stream or null', stream);
}

/**
 * Each method fills the next slot, which `native/operations/<operation>.cpp` reads by position.
 * The extents given here are all that keeps the kernel inside its operands, so sizes must have been
 * checked. A call may be run many times; its arrays are checked again on each.
 */
export class Call {
  readonly #caller: string;
  readonly #operation: string;
  readonly #batchCount: number;
  readonly #flops: number;
  /** For each slot, its kind and its three numbers. */
  readonly #numbers: number[] = [];
  readonly #uses: Use[] = [];
  /** What a vendor's library needs besides the slots. Without it the call is the CPU device's. */
  details: MatmulDetails | TransformDetails | undefined;
  /** Only on a GPU: the scalars that are on the host. */
  readonly #constants: [name: string, value: number][] | undefined;

  /** The operation runs once for each member of the batch. `flops` are those of one member. */
  constructor(caller: string, operation: string, batchCount = 1, flops = 0) {
    // With strides of 0 no array's length bounds the batch, and a call could go on for years.
    if (batchCount > 2 ** 32)
      throw badArgument(caller, 'batchCount', 'be at most 2^32', batchCount);
    this.#caller = caller;
    this.#operation = operation;
    this.#batchCount = batchCount;
    this.#flops = flops;
    if (vendorLt(caller)) this.#constants = [];
  }

  /** Whether the call goes to a vendor's library. */
  get isOnGpu(): boolean {
    return this.#constants !== undefined;
  }

  /** Up to three numbers in one slot. */
  numbers(first: number, second = 0, third = 0): this {
    this.#numbers.push(NUMBER, first, second, third);
    return this;
  }

  /** A number, or an array that starts with it. A device array is read in stream order. */
  scalar(name: string, type: DataType, value: unknown): this {
    const now = typeof value === 'number' ? value : hostScalar(this.#caller, name, type, value);
    if (now === undefined) this.#use(name, type, value, 1, true);
    else this.#constants?.push([name, now]);
    return this.#slot(SCALAR, type, now ?? 0, 0, 0);
  }

  /** An array of which each member reads `extent` elements. With none, it is a null pointer. */
  input(name: string, type: DataType, value: unknown, extent: number, at?: Placement): this {
    return this.#operand(INPUT, name, type, value, extent, at);
  }

  /** The same for an array that is written. */
  output(name: string, type: DataType, value: unknown, extent: number, at?: Placement): this {
    return this.#operand(OUTPUT, name, type, value, extent, at);
  }

  /** Runs the call now if any operand is a TypedArray, and otherwise queues it. */
  run(stream?: Stream | null): void {
    const address = streamAddress(this.#caller, stream);
    if (this.#constants) {
      this.#runInVendor(address, this.#values());
      return;
    }
    const operands = this.#write(frame, 0, []);
    frame[frameLayout.stream] = address;
    const refusal = addon(this.#caller).invoke(...operands);
    if (refusal !== undefined) this.#refuse(refusal);
  }

  /** Checks all the calls, then runs them: side by side if none touches what another writes. */
  static runGroup(calls: readonly Call[], stream?: Stream | null): void {
    const first = calls[0];
    if (!first) return;
    const address = streamAddress(first.#caller, stream);
    if (first.#constants) {
      const checked = calls.map((call) => [call, call.#values()] as const);
      for (const [call, values] of checked) call.#runInVendor(address, values);
      return;
    }
    const frames = new Float64Array(calls.length * FRAME_SIZE);
    const operands: unknown[] = [];
    for (const [i, call] of calls.entries()) call.#write(frames, i * FRAME_SIZE, operands);
    frame[frameLayout.stream] = address;
    const refusal = addon(first.#caller).invokeGroup(frames, operands);
    if (refusal === undefined) return;
    (calls[frame[frameLayout.refusedMember] as number] ?? first).#refuse(refusal);
  }

  /** The numbers and the checked arrays, by name. */
  #values(): Map<string, number | GpuUse> {
    const values = new Map<string, number | GpuUse>(this.#constants);
    for (const use of this.#uses.filter(({ elements }) => elements > 0)) {
      values.set(use.name, {
        at: addressOf(use) || (use.value as GpuUse['at']),
        bytes: use.elements * elementTypes[use.type].bytes,
        written: (this.#numbers[4 * use.slot] as number) % ROLES === OUTPUT,
      });
    }
    return values;
  }

  #runInVendor(stream: number, values: Map<string, number | GpuUse>): void {
    if (this.#batchCount === 0) return;
    try {
      (vendorLt(this.#caller) as VendorLt).run(this.#caller, stream, this.details, values);
    } catch (error) {
      throw translated(error);
    }
  }

  #slot(role: number, type: DataType, first: number, second: number, third: number): this {
    this.#numbers.push(role + ROLES * (typeCodes.get(type) as number), first, second, third);
    return this;
  }

  #use(name: string, type: DataType, value: unknown, elements: number, scalar: boolean): void {
    const slot = this.#numbers.length / 4;
    const caller = this.#caller;
    this.#uses.push({ caller, name, type: type as Need['type'], elements, slot, value, scalar });
  }

  #operand(
    role: number,
    name: string,
    type: DataType,
    value: unknown,
    size: number,
    at?: Placement,
  ): this {
    const stride = at?.stride ?? 0;
    const extent = this.#batchCount === 0 ? 0 : size;
    const span = extent === 0 ? 0 : extent + (this.#batchCount - 1) * stride;
    this.#use(name, type, value, span, false);
    return this.#slot(role, type, at?.ld ?? 0, extent, stride);
  }

  /** Runs none of the user's code, so the frame stays as it is written. */
  #write(to: Float64Array, start: number, operands: unknown[]): unknown[] {
    const operation = addon(this.#caller).operations.get(this.#operation);
    const numbers = this.#numbers;
    const slots = numbers.length / 4;
    if (operation === undefined || slots > frameLayout.maxArguments) {
      throw new Error(`the addon has no ${this.#operation} of ${slots} slots`);
    }
    to[start + frameLayout.kernel] = operation;
    to[start + frameLayout.batchCount] = this.#batchCount;
    to[start + frameLayout.flops] = this.#flops;
    to[start + SLOT_COUNT] = slots;
    for (let slot = 0; slot < slots; slot++) {
      const at = start + slotOffset(slot);
      to[start + SLOT_COUNT + 1 + slot] = numbers[4 * slot] as number;
      for (let part = 0; part < 3; part++) to[at + part] = numbers[4 * slot + 1 + part] as number;
    }
    for (const use of this.#uses) {
      if (use.scalar) to[start + slotOffset(use.slot) + 2] = addressOf(use);
      else if (ArrayBuffer.isView(use.value)) operands.push(use.value);
      else operands.push(use.elements === 0 ? null : addressOf(use));
    }
    return operands;
  }

  #refuse(refusal: Refusal): never {
    const caller = this.#caller;
    if (typeof refusal === 'string') {
      throw new HipblasltError('invalid_value', `${caller}: ${refusal}`);
    }
    if (refusal > 0) throw translated(interop.errorFromCode(caller, refusal));
    const use = this.#uses.find(({ slot }) => slot === -1 - refusal) as Use;
    addressOf(use);
    throw badArgument(caller, use.name, 'be live memory', use.value);
  }
}

/** The first element of a TypedArray of `type`; `undefined` for any other kind of value. */
export function hostScalar(
  caller: string,
  name: string,
  type: DataType,
  value: unknown,
): number | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const need = { caller, name, type: type as Need['type'], elements: 1 };
  try {
    blas.checkHostArray(need, value);
  } catch (error) {
    throw translated(error);
  }
  return Number(blas.numbersIn(need.type, value)[0]);
}
