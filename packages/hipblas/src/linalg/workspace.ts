// Each algorithm is written once, as a generator, and runs on the calling thread or behind it.
import { setImmediate } from 'node:timers/promises';
import {
  type DeviceArray,
  HipError,
  interop,
  type ManagedArray,
  mallocManaged,
  type Stream,
  streamCreateWithFlags,
} from '@rocjs/hip-runtime';
import { createHandle, type Handle, HipblasError, setStream } from '../index.js';
import { type Argument, dataOf } from './arguments.js';
import { allocate, outOfMemory, type Precision, type Routines } from './precision.js';
import type { FloatArray } from './types.js';

/** An operand of the workspace's routines, in its precision whatever this type says. */
export type Memory = Float64Array | DeviceArray<'f64'>;

/** An algorithm. It yields before it touches on the host what the routines so far may use. */
export type Steps<T> = Generator<void, T>;

/** A call whose arguments have been checked. It takes its inputs before it first yields. */
export interface Job<T> {
  readonly caller: string;
  readonly precision: Precision;
  /** It calls a top-level generator, since a new generator function costs microseconds to start. */
  steps(workspace: Workspace): Steps<T>;
}

interface Queue {
  stream: Stream;
  handle: Handle;
}

/** The stream is non-blocking, so that neither these calls nor the program's own hold up the other. */
function createQueue(): Queue {
  const [handle, stream] = [createHandle(), streamCreateWithFlags('non_blocking')];
  setStream(handle, stream);
  return { stream, handle };
}

let foreground: Queue | undefined;
let background: Queue | undefined;

/** Works on plain TypedArrays, so every routine is complete on return. */
export class Workspace {
  readonly caller: string;
  readonly precision: Precision;
  readonly blas: Routines;
  readonly handle: Handle;

  constructor({ caller, precision }: Omit<Job<unknown>, 'steps'>, handle?: Handle) {
    this.caller = caller;
    this.precision = precision;
    this.blas = precision.blas;
    foreground ??= createQueue();
    this.handle = handle ?? foreground.handle;
  }

  /** An operand's numbers, to be read only. */
  input(argument: Argument): Memory {
    return this.stage(dataOf(this.caller, argument, this.precision));
  }

  /** `data` where the routines can read it. `spare` is an earlier answer, of the same length. */
  stage(data: FloatArray, _spare?: Memory): Memory {
    return data as Float64Array;
  }

  /** Memory with unspecified contents, for a result that `take` will deliver to `output`. */
  scratch(length: number, output?: FloatArray): Memory {
    return (output ?? allocate(this.caller, this.precision, length)) as Float64Array;
  }

  integers(length: number): Int32Array | DeviceArray<'i32'> {
    return new Int32Array(length);
  }

  /** The host's view of some of the workspace's memory. */
  host(memory: Memory): FloatArray;
  host(memory: Int32Array | DeviceArray<'i32'>): Int32Array;
  host(memory: FloatArray | Int32Array | DeviceArray): FloatArray | Int32Array {
    return ArrayBuffer.isView(memory) ? memory : (memory as ManagedArray<'f64'>).host;
  }

  /** A result, as an array that outlives the workspace. */
  *take(memory: Memory, _output?: FloatArray): Steps<FloatArray> {
    yield;
    return memory as Float64Array;
  }

  /** Frees all memory from `stage` and `scratch`. Plain TypedArrays are left to the collector. */
  release(): void {}

  /** A copy of `length` numbers. */
  copy(source: Memory, length: number): Memory {
    const target = this.scratch(length);
    this.blas.copy(this.handle, length, source, 1, target, 1);
    return target;
  }

  /** The transpose of a column-major matrix, with `step` from one of its columns to the next. */
  transposed(source: Memory, rows: number, columns: number, step = rows): Memory {
    const target = this.scratch(rows * columns);
    const { blas, handle } = this;
    blas.geam(handle, 'T', 'N', columns, rows, 1, source, step, 0, null, columns, target, columns);
    return target;
  }
}

/** About a millisecond of copying into memory that has not been touched yet. */
const copiedAtOnce = 2 ** 18;

/** Works on managed memory, so routines are queued and the JavaScript thread is free meanwhile. */
class QueuedWorkspace extends Workspace {
  readonly #allocations: ManagedArray[] = [];

  #allocate<T extends 'f32' | 'f64' | 'i32'>(type: T, length: number): ManagedArray<T> {
    try {
      const memory = mallocManaged(type, length);
      this.#allocations.push(memory);
      return memory;
    } catch (cause) {
      // The other refusal that a size can meet is Node's limit for a buffer.
      const tooLarge =
        cause instanceof HipError && /^(out_of_memory|invalid_value)$/.test(cause.status);
      throw tooLarge ? outOfMemory(this.caller, length, cause) : cause;
    }
  }

  override stage(data: FloatArray, spare?: Memory): Memory {
    const memory = spare ?? this.scratch(data.length);
    this.host(memory).set(data);
    return memory;
  }

  override scratch(length: number): Memory {
    return this.#allocate(this.precision.type as 'f64', length);
  }

  override integers(length: number): DeviceArray<'i32'> {
    return this.#allocate('i32', length);
  }

  override *take(memory: Memory, output?: FloatArray): Steps<FloatArray> {
    const source = this.host(memory);
    const target = output ?? allocate(this.caller, this.precision, source.length);
    // The caller can see an output, so that is never left half written.
    const piece = output ? source.length : copiedAtOnce;
    for (let at = 0; at < source.length; at += piece) {
      yield;
      // A routine, unlike `set`, says what is wrong if the output has been detached meanwhile.
      const part = source.subarray(at, at + piece) as Float64Array;
      const into = (output ?? target.subarray(at)) as Float64Array;
      this.blas.copy((foreground as Queue).handle, part.length, part, 1, into, 1);
    }
    return target;
  }

  /** Waits for the routines so far. The program may reset the device meanwhile. */
  async settle(stream: Stream): Promise<void> {
    await stream.done();
    await setImmediate();
    if (!this.#allocations.some((memory) => interop.deviceArrayInfo(memory)?.address === -1))
      return;
    throw new HipblasError(
      'execution_failed',
      `${this.caller}: the device was reset during the call`,
    );
  }

  override release(): void {
    for (const memory of this.#allocations.splice(0)) memory[Symbol.dispose]();
  }
}

/** Runs a job on this thread. */
export function runNow<T>(job: Job<T>): T {
  const steps = job.steps(new Workspace(job));
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

async function runInTurns<T>(steps: Steps<T>, pause: () => Promise<void>): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await pause();
  }
}

/** Runs a job on this thread, a step at each turn of the event loop. */
export function runInSlices<T>(job: Job<T>): Promise<T> {
  return runInTurns(job.steps(new Workspace(job)), setImmediate);
}

/** Runs a job's routines on a stream, on copies of its inputs. */
export async function runQueued<T>(job: Job<T>): Promise<T> {
  background ??= createQueue();
  const { handle, stream } = background;
  const workspace = new QueuedWorkspace(job, handle);
  try {
    return await runInTurns(job.steps(workspace), () => workspace.settle(stream));
  } finally {
    workspace.release();
  }
}
