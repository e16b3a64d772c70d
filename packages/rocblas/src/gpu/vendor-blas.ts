// Runs a checked call in a vendor's BLAS.

import {
  type BlasVendor,
  type CCall,
  type CParameter,
  type Mode,
  prototypeOf,
} from '@rocjs/blas-spec';
import type { CFunction, CValue, Gpu, GpuUse, GpuWork } from '@rocjs/hip-runtime';
import { type Entry, type HandleState, RocblasError } from '../index.js';
import type { Arguments, Placed } from './arguments.js';

/** The vendor's handle of one stream, and the modes that it was last given. */
interface StreamHandle extends Partial<Record<Mode, string>> {
  readonly address: number;
}

/** A status other than success, before it is known whose call it was. */
class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly symbol: string,
  ) {
    super();
  }
}

const isUse = (scalar: unknown): scalar is GpuUse => !ArrayBuffer.isView(scalar);
const fitsInt = (value: number) => (value | 0) === value;

function memberOf(work: GpuWork, { uses, isList, stride, elementBytes }: Placed, member: number) {
  const start = work.addressOf(uses[isList ? member : 0] as GpuUse);
  return start && !isList ? start + member * stride * elementBytes : start;
}

/** Whether one C call can take the whole batch. It finds an array with no stride packed. */
function takesAll({ form, parameters }: CCall, { operands }: Arguments): boolean {
  const hasStride = (name: string) =>
    parameters.some((p) => p.role === 'stride' && p.name === name);
  const isPacked = ({ name }: CParameter) => {
    const { extent, stride } = operands.get(name) as Placed;
    return extent === 0 || stride === extent || hasStride(name);
  };
  return form !== 'plain' && parameters.filter(({ role }) => role === 'operand').every(isPacked);
}

export class VendorBlas {
  readonly #gpu: Gpu;
  readonly #vendor: BlasVendor;
  readonly #calls = new WeakMap<Entry, CCall | undefined>();
  readonly #functions = new Map<string, CFunction | undefined>();

  constructor(gpu: Gpu, vendor: BlasVendor) {
    this.#gpu = gpu;
    this.#vendor = vendor;
  }

  /** `computeType` is a finer name for the call's own, to use if the vendor has it. */
  run(f: Entry, given: Arguments, state: HandleState, computeType: string | undefined): void {
    const { name, callFor } = this.#vendor;
    if (!this.#calls.has(f)) this.#calls.set(f, callFor(f.routine, f.precision, f.form));
    const call = this.#calls.get(f);
    if (!call) throw new RocblasError('not_implemented', `${f.name}: ${name} has no such function`);
    const count = takesAll(call, given) ? given.batchCount : 1;
    const numbers = call.parameters.map((each) => this.#number(each, given, count, computeType));
    const run = this.#entryPoint(f, call, numbers);
    const onDevice = [...given.scalars.values()].filter(isUse);
    const uses = [...given.operands.values()].flatMap((operand) => operand.uses);
    // Level 1's results and rotations are where the pointer mode says, and ours are on the device.
    const isDevice = given.scalars.size > 0 ? onDevice.length > 0 : f.routine.family === 'level1';

    const queue = (work: GpuWork) => {
      const handle = this.#handleOf(f, work, given.stream);
      this.#setMode(f, handle, 'pointerMode', isDevice ? 'device' : 'host');
      this.#setMode(f, handle, 'atomicsMode', state.atomicsMode);
      this.#setMode(f, handle, 'mathMode', state.mathMode);
      const pointers = call.parameters.map((parameter) => pointerOf(work, parameter, given));
      for (let member = 0; member < given.batchCount; member += count) {
        run(handle.address, ...numbers.map((value, at) => value ?? pointers[at]?.(member) ?? 0));
      }
    };
    try {
      this.#gpu.submit(f.name, given.stream, [...uses, ...onDevice], queue);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const known = this.#vendor.statuses.find(([, value]) => value === error.status);
      const message = `${f.name}: ${error.symbol} gave ${known?.[0] ?? `status ${error.status}`}`;
      throw new RocblasError(known?.[2] ?? 'internal_error', message);
    }
  }

  /** The value of a parameter that is not a pointer. */
  #number(parameter: CParameter, given: Arguments, count: number, computeType: string | undefined) {
    const { role, name, enumeration } = parameter;
    if (enumeration) {
      const finer = name === 'computeType' ? enumeration.values[computeType ?? ''] : undefined;
      return (finer ?? enumeration.values[given.spellings.get(name) ?? ''])?.[1];
    }
    if (role === 'step' || role === 'stride') return given.operands.get(name)?.[role];
    if (role === 'size') return given.sizes.get(name);
    return role === 'batchCount' ? count : role === 'null' ? 0 : undefined;
  }

  /** The 32-bit one where the sizes allow it, since older libraries have no other. */
  #entryPoint(f: Entry, call: CCall, numbers: (number | undefined)[]): CFunction {
    const large = call.parameters.find(
      ({ type }, at) => type === 'index' && !fitsInt(numbers[at] ?? 0),
    );
    const prototype =
      (large ? undefined : prototypeOf(call, 'narrow')) ?? prototypeOf(call, 'wide');
    if (prototype) return this.#bound(f, prototype, call.library);
    const what = large?.role === 'step' ? `the step of ${large.name}` : large?.name;
    const message = `${f.name}: ${what} is beyond the 32 bits that ${call.symbols.narrow} takes`;
    throw new RocblasError('not_implemented', message);
  }

  #bound(f: Entry, prototype: string, library: CCall['library'] = this.#vendor.library): CFunction {
    if (!this.#functions.has(prototype)) {
      const fail = (status: number, symbol: string) => {
        throw new Refusal(status, symbol);
      };
      this.#functions.set(prototype, this.#gpu.bind(library, prototype, fail));
    }
    const found = this.#functions.get(prototype);
    if (found) return found;
    const lack = `${this.#gpu.load(library)} lacks ${prototype.replace(/\(.*/, '')}`;
    throw new RocblasError('not_implemented', `${f.name}: ${lack}`);
  }

  /** A vendor's handle has a workspace, which only work of one stream can share. */
  #handleOf(f: Entry, work: GpuWork, stream: number): StreamHandle {
    const { create, destroy, setStream } = this.#vendor.handle;
    return work.attached<StreamHandle>(
      this,
      () => {
        const address = this.#bound(f, create)();
        this.#bound(f, setStream)(address, stream);
        return { address };
      },
      ({ address }) => {
        try {
          this.#bound(f, destroy)(address);
        } catch (error) {
          // It fails only after a fault of the device, which the next call reports.
          if (!(error instanceof Refusal)) throw error;
        }
      },
    );
  }

  #setMode(f: Entry, handle: StreamHandle, mode: Mode, value: string): void {
    if (handle[mode] === value) return;
    const { setter, name, values } = this.#vendor.modes[mode];
    this.#bound(f, `${setter}(ptr, enum:${name})`)(handle.address, values[value]?.[1] as number);
    handle[mode] = value;
  }
}

/** For a parameter that is a pointer: its value in a call that starts at some member. */
function pointerOf(
  work: GpuWork,
  { role, name }: CParameter,
  { scalars, operands, batchCount }: Arguments,
): ((member: number) => CValue) | undefined {
  const operand = operands.get(name) as Placed;
  if (role === 'operand') return (member) => memberOf(work, operand, member);
  if (role === 'argumentInfo') return () => new Int32Array(1);
  if (role === 'list') {
    const list = work.upload(
      new BigUint64Array(batchCount).map((_, member) => BigInt(memberOf(work, operand, member))),
    );
    return (member) => list + BigUint64Array.BYTES_PER_ELEMENT * member;
  }
  const scalar = role === 'scalar' ? scalars.get(name) : undefined;
  return scalar && (() => (isUse(scalar) ? work.addressOf(scalar) : scalar));
}
