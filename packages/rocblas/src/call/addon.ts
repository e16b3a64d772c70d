import { type Form, functionName, type Precision, type Routine } from '@rocjs/blas-spec';
import { HipError, interop } from '@rocjs/hip-runtime';
import { fromRuntime } from '../argument-errors.js';
import { RocblasError } from '../errors.js';
import { frame } from './frame.js';

/** Runs the call that the frame describes. A refusal is a `hipError_t`, or -1 - a slot's index. */
type Invoke = (...operands: unknown[]) => number | undefined;

interface Exports {
  connect(deviceApi: object, numbers: Float64Array): Invoke;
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
}

/** An addon built from part of the routine table. It loads when first needed. */
export class KernelAddon {
  readonly #name: string;
  readonly #root: URL;
  readonly #rows = new Map<string, Pick<Entry, 'routine' | 'precision' | 'kernel'>>();
  #connected = false;

  /** Replaced by the addon's own function once that is loaded. */
  invoke: Invoke = (...operands) => {
    this.connect(this.#name);
    return this.invoke(...operands);
  };

  constructor(name: string, packageRoot: URL, routines: readonly Routine[]) {
    this.#name = name;
    this.#root = packageRoot;
    for (const routine of routines) {
      for (const precision of routine.precisions) {
        this.#rows.set(precision.name, { routine, precision, kernel: this.#rows.size });
      }
    }
  }

  /** The entry of a precision, such as `sgemm`, in one form. */
  entry(precisionName: string, form: Form): Entry {
    const row = this.#rows.get(precisionName);
    if (!row) throw new Error(`the routine table has no ${precisionName}`);
    const { routine, precision, kernel } = row;
    return { name: functionName(precision, form), routine, precision, form, addon: this, kernel };
  }

  /** Loads the addon and gives it the runtime's function table. */
  connect(caller: string): void {
    if (this.#connected) return;
    const packageName = `@rocjs/${this.#name}`;
    try {
      const device = interop.deviceApi();
      const addon = interop.loadAddon<Exports>(packageName, this.#root, this.#name);
      this.invoke = addon.connect(device, frame);
      this.#connected = true;
    } catch (cause) {
      if (cause instanceof HipError) throw fromRuntime(cause);
      const message = `${caller}: cannot start ${packageName}: ${(cause as Error).message}`;
      throw new RocblasError('internal_error', message, { cause });
    }
  }
}
