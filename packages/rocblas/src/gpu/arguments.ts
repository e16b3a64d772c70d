// A checked call, read back from the frame: the GPU's side of what the addon does on the CPU.

import {
  type ElementType,
  elementTypes,
  flagKinds,
  frameLayout,
  type Operand,
  operandsOf,
  slotOffset,
  typeOf,
} from '@rocjs/blas-spec';
import { type GpuUse, type TypedArray, toBf16, toF16 } from '@rocjs/hip-runtime';
import { type Entry, interop, RocblasError } from '../index.js';

/** An operand of a batch. */
export interface Placed {
  /** One for each member of a list, and otherwise one for all. */
  readonly uses: GpuUse[];
  readonly isList: boolean;
  readonly step: number;
  /** In elements. */
  readonly extent: number;
  readonly stride: number;
  readonly elementBytes: number;
}

/** A call's arguments, by name. */
export interface Arguments {
  readonly stream: number;
  readonly batchCount: number;
  /** Flags and the names of types. */
  readonly spellings: Map<string, string>;
  readonly sizes: Map<string, number>;
  /** On the host in its own type, or on the device. */
  readonly scalars: Map<string, TypedArray | GpuUse>;
  readonly operands: Map<string, Placed>;
}

function encoded(type: ElementType, re: number, im: number): TypedArray {
  if (type === 'f16') return toF16([re]);
  if (type === 'bf16') return toBf16([re]);
  if (type === 'i32') return Int32Array.of(re);
  return type.endsWith('64') ? Float64Array.of(re, im) : Float32Array.of(re, im);
}

/** Pivots in device memory are the vendor's to read: looking at them would wait for the stream. */
function checkPivots(f: Entry, { uses: [use], extent, stride }: Placed, batchCount: number): void {
  if (!ArrayBuffer.isView(use?.at)) return;
  const pivots = use.at as Int32Array;
  for (let member = 0; extent > 0 && member < batchCount; member++) {
    for (let at = member * stride; at < member * stride + extent; at++) {
      const row = pivots[at] as number;
      if (row >= 1 && row <= extent) continue;
      const message = `${f.name}: ipiv[${at}] must be from 1 to n (${extent}), got ${row}`;
      throw new RocblasError('invalid_value', message, { argument: 'ipiv' });
    }
  }
}

function place(f: Entry, operand: Operand, value: unknown, slot: number[], batchCount: number) {
  const [step = 0, extent = 0, stride = 0] = slot;
  const type = typeOf(f.precision, operand);
  const elementBytes = elementTypes[type].bytes;
  const elements = extent && extent + (batchCount - 1) * stride;
  const isList = Array.isArray(value);
  const uses = (isList ? value : [value]).map((at, member): GpuUse => {
    if (elements > 0 && typeof at !== 'number') {
      const name = isList ? `${operand.name}[${member}]` : operand.name;
      interop.checkHostArray({ caller: f.name, name, type, elements }, at);
    }
    return { at, bytes: elements * elementBytes, written: operand.access !== 'read' };
  });
  // A leading dimension of an empty matrix may be 0 here, and not in cuBLAS.
  const least = operand.layout.kind === 'matrix' ? 1 : step;
  return { uses, isList, step: Math.max(least, step), extent, stride, elementBytes };
}

/** Checks the lengths of TypedArrays. None of the caller's code runs from here to the copy. */
export function readArguments(f: Entry, arrays: unknown[]): Arguments {
  const { frame } = interop;
  const batchCount = frame[frameLayout.batchCount] as number;
  const call: Arguments = {
    stream: frame[frameLayout.stream] as number,
    batchCount,
    spellings: new Map(),
    sizes: new Map(),
    scalars: new Map(),
    operands: new Map(),
  };
  const operands = operandsOf(f.routine);
  for (const [index, argument] of f.routine.arguments.entries()) {
    const { name } = argument;
    const slot = [...frame.subarray(slotOffset(index), slotOffset(index + 1))];
    const [first = 0, second = 0, third = 0] = slot;
    if (argument.role === 'size') call.sizes.set(name, first);
    else if (argument.role === 'type') call.spellings.set(name, typeOf(f.precision, argument));
    else if (argument.role === 'flag') {
      call.spellings.set(
        name,
        flagKinds[argument.kind].values[first] ?? String.fromCharCode(first),
      );
    } else if (argument.role === 'scalar') {
      const type = typeOf(f.precision, argument);
      const onDevice = { at: third, bytes: elementTypes[type].bytes, written: false };
      call.scalars.set(name, third === 0 ? encoded(type, first, second) : onDevice);
    } else {
      const placed = place(f, argument, arrays[operands.indexOf(argument)], slot, batchCount);
      if (argument.pivots) checkPivots(f, placed, batchCount);
      call.operands.set(name, placed);
    }
  }
  // A vendor may leave the result of an empty problem unwritten.
  frame.fill(0, frameLayout.returned, frameLayout.returned + 2);
  return call;
}
