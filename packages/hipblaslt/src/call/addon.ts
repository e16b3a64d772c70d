import { frameLayout, slotOffset } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { HipblasltError } from '../errors.js';

/** Where rocblas's frame ends, and ours goes on with a count of slots and the kind of each. */
export const SLOT_COUNT = slotOffset(frameLayout.maxArguments);
export const FRAME_SIZE = SLOT_COUNT + 1 + frameLayout.maxArguments;

/** This thread's frame: the numbers of the call that is being made. */
export const frame = new Float64Array(FRAME_SIZE);

/** A `hipError_t`, or -1 - the index of a slot, or what is wrong with an operand's contents. */
export type Refusal = number | string;

type Invoke = (...operands: unknown[]) => Refusal | undefined;

/** An entry of the kernel registry: `MatmulAlgorithm` of cpu-kernels. */
export interface Kernel {
  readonly index: number;
  readonly name: string;
  readonly mr: number;
  readonly nr: number;
  readonly depthGroup: number;
  readonly packedBytes: number;
  readonly wholeTiles: boolean;
  readonly multiplyAddsPerCycle: number;
}

interface Exports {
  matmulAlgorithms(deviceApi: object, ...codes: number[]): Kernel[] | string;
  operations: string[];
  connect(deviceApi: object, numbers: Float64Array): Invoke;
  connectGroups(deviceApi: object, numbers: Float64Array): Invoke;
}

interface Addon {
  /** The index of each operation, by name. */
  readonly operations: ReadonlyMap<string, number>;
  /** Runs the call in the frame. Takes its operands. */
  readonly invoke: Invoke;
  /** Runs several calls as one. Takes their frames, end to end, and a list of their operands. */
  readonly invokeGroup: Invoke;
  /** See native/algorithms.hpp. */
  matmulAlgorithms(...codes: number[]): Kernel[] | string;
}

let loaded: Addon | undefined;

function load(caller: string): Addon {
  try {
    const device = interop.deviceApi();
    // The bundle is one folder below the package's root.
    const root = new URL('..', import.meta.url);
    const native = interop.loadAddon<Exports>('@rocjs/hipblaslt', root, 'hipblaslt');
    return {
      operations: new Map(native.operations.map((name, index) => [name, index])),
      invoke: native.connect(device, frame),
      invokeGroup: native.connectGroups(device, frame),
      matmulAlgorithms: (...codes) => native.matmulAlgorithms(device, ...codes),
    };
  } catch (cause) {
    const message = `${caller}: cannot start @rocjs/hipblaslt: ${(cause as Error).message}`;
    throw new HipblasltError('not_initialized', message, { cause });
  }
}

/** The addon, which is loaded and given the runtime's function table when first needed. */
export function addon(caller: string): Addon {
  loaded ??= load(caller);
  return loaded;
}
