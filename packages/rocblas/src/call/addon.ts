import { type Form, functionsOf, type Precision, type Routine, typeOf } from '@rocjs/blas-spec';
import { HipError, interop } from '@rocjs/hip-runtime';
import { fromRuntime } from '../argument-errors.js';
import { RocblasError } from '../errors.js';
import { frame } from './frame.js';
import type { ResultCell } from './results.js';

/**
 * Runs the call that the frame describes. A refusal is a `hipError_t`, or -1 - a slot's index, or
 * the words for a pivot that is out of range.
 */
type Invoke = (...operands: unknown[]) => number | string | undefined;

interface Exports {
  connect(deviceApi: object, numbers: Float64Array): Invoke;
  gemmSolutions(deviceApi: object): Solution[];
}

/** An entry of the GEMM kernel registry. */
export interface Solution {
  readonly index: number;
  readonly inputType: string;
  readonly name: string;
}

/** One public function: a routine in one precision and form, and the kernel that runs it. */
export interface Entry {
  readonly name: string;
  readonly routine: Routine;
  readonly precision: Precision;
  readonly form: Form;
  readonly addon: KernelAddon;
  /** The index in the addon's table. */
  readonly kernel: number;
  /** The values of the `Ex` type arguments that choose this precision. */
  readonly typeNames: readonly string[];
  /** The precisions of the same function, this one among them. */
  readonly overloads: readonly Entry[];
  /** Made when the function first returns a result. */
  resultCell: ResultCell | undefined;
}

/** A function as the generator writes it, before its export gives it a type. */
export type Untyped = (handle: never, ...rest: never[]) => unknown;

/** An addon built from part of the routine table. It loads when first needed. */
export class KernelAddon {
  readonly #name: string;
  readonly #root: URL;
  readonly #entries = new Map<string, Entry[]>();
  #connected = false;
  #solutions: readonly Solution[] = [];

  /** Replaced by the addon's own function once that is loaded. */
  invoke: Invoke = (...operands) => {
    this.connect(this.#name);
    return this.invoke(...operands);
  };

  constructor(name: string, packageRoot: URL, routines: readonly Routine[]) {
    this.#name = name;
    this.#root = packageRoot;
    let firstKernel = 0;
    for (const routine of routines) {
      const named = routine.arguments.filter((argument) => argument.role === 'type');
      for (const { name, form, precisions } of functionsOf(routine)) {
        const overloads: Entry[] = [];
        for (const precision of precisions) {
          const kernel = firstKernel + routine.precisions.indexOf(precision);
          const typeNames = named.map((argument) => typeOf(precision, argument));
          overloads.push({
            name,
            routine,
            precision,
            form,
            addon: this,
            kernel,
            typeNames,
            overloads,
            resultCell: undefined,
          });
        }
        this.#entries.set(name, overloads);
      }
      firstKernel += routine.precisions.length;
    }
  }

  /** The entry of an exported function, or of its first overload. */
  entry(name: string): Entry {
    const entry = this.#entries.get(name)?.[0];
    if (!entry) throw new Error(`the routine table has no ${name}`);
    return entry;
  }

  /** The GEMM kernels that this CPU runs. */
  solutions(caller: string): readonly Solution[] {
    this.connect(caller);
    return this.#solutions;
  }

  /** Loads the addon and gives it the runtime's function table. */
  connect(caller: string): void {
    if (this.#connected) return;
    const packageName = `@rocjs/${this.#name}`;
    try {
      const device = interop.deviceApi();
      const addon = interop.loadAddon<Exports>(packageName, this.#root, this.#name);
      this.invoke = addon.connect(device, frame);
      this.#solutions = addon.gemmSolutions(device);
      this.#connected = true;
    } catch (cause) {
      if (cause instanceof HipError) throw fromRuntime(cause);
      const message = `${caller}: cannot start ${packageName}: ${(cause as Error).message}`;
      throw new RocblasError('internal_error', message, { cause });
    }
  }
}
