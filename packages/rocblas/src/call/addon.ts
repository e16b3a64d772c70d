import { createRequire } from 'node:module';
import {
  elementTypes,
  type Form,
  functionsOf,
  type Precision,
  type Routine,
  typeOf,
} from '@rocjs/blas-spec';
import { HipError, interop } from '@rocjs/hip-runtime';
import { fromRuntime } from '../argument-errors.js';
import { RocblasError } from '../errors.js';
import { solverDigest } from '../generated/solver-digest.js';
import { loadRocblasAddon } from '../load-addon.js';
import { frame } from './frame.js';
import { gpuCalls, translating } from './gpu.js';
import * as support from './index.js';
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
  /** The name of the TypedArray that carries each operand, by its place among the arguments. */
  readonly carriers: readonly string[];
  /** Likewise the element type of each scalar. */
  readonly scalarTypes: readonly string[];
  /** The precisions of the same function, this one among them. */
  readonly overloads: readonly Entry[];
  /** Made when the function first returns a result. */
  resultCell: ResultCell | undefined;
}

/** A function as the generator writes it, before its export gives it a type. */
export type Untyped = (handle: never, ...rest: never[]) => unknown;

/** A routine's generated module. */
interface Calls {
  routine: Routine;
  /** The index of its first precision in the addon's table. */
  firstKernel: number;
  factories(helpers: object): Record<Form, (entry: Entry) => Untyped>;
}

/** A function that is made when it is first called. */
export function lazily<Values extends unknown[], Result>(
  make: () => (...values: Values) => Result,
): (...values: Values) => Result {
  let run: ((...values: Values) => Result) | undefined;
  return (...values) => {
    run ??= make();
    return run(...values);
  };
}

/** One package's routines, in rocblas's addon. That loads when first needed. */
export class KernelAddon {
  readonly #name: string;
  readonly #root: URL;
  readonly #solverDigest: string;
  #connected = false;
  #solutions: readonly Solution[] = [];

  /** Replaced by the addon's own function once that is loaded. */
  invoke: Invoke = (...operands) => {
    this.connect(this.#name);
    return this.invoke(...operands);
  };

  /** `digest` is that of the solvers' kernels when the package was built. */
  constructor(name: string, packageRoot: URL, digest: string = solverDigest) {
    this.#solverDigest = digest;
    this.#name = name;
    this.#root = packageRoot;
  }

  /** The entry of one of a routine's functions, or of its first overload. */
  entry(routineName: string, name: string): Entry {
    const { routine, firstKernel } = this.#callsOf(routineName);
    const found = functionsOf(routine).find((each) => each.name === name);
    if (!found) throw new Error(`the routine table has no ${name}`);
    const named = routine.arguments.filter((argument) => argument.role === 'type');
    const overloads: Entry[] = [];
    for (const precision of found.precisions) {
      overloads.push({
        name,
        routine,
        precision,
        form: found.form,
        addon: this,
        kernel: firstKernel + routine.precisions.indexOf(precision),
        typeNames: named.map((argument) => typeOf(precision, argument)),
        carriers: routine.arguments.map((argument) =>
          argument.role === 'operand' ? elementTypes[typeOf(precision, argument)].array : '',
        ),
        scalarTypes: routine.arguments.map((argument) =>
          argument.role === 'scalar' ? typeOf(precision, argument) : '',
        ),
        overloads,
        resultCell: undefined,
      });
    }
    return overloads[0] as Entry;
  }

  /** The generated function that checks an entry's arguments and calls its kernel. */
  bind(entry: Entry): Untyped {
    return this.#callsOf(entry.routine.name).factories(support)[entry.form](entry);
  }

  /** A function for the package to export. Hundreds are, so none is loaded before it is called. */
  exported(routineName: string, name: string): Untyped {
    return lazily(() => this.bind(this.entry(routineName, name)));
  }

  /** The GEMM kernels that this CPU runs. */
  solutions(caller: string): readonly Solution[] {
    this.connect(caller);
    if (!interop.gpu()) return this.#solutions;
    throw new RocblasError(
      'not_implemented',
      `${caller}: only the CPU device has solution indices`,
    );
  }

  /** Loads the addon and gives it the runtime's function table. */
  connect(caller: string): void {
    if (this.#connected) return;
    const packageName = `@rocjs/${this.#name}`;
    try {
      if (interop.gpu()) {
        this.invoke = (...operands) => translating(() => gpuCalls().invoke(...operands));
        this.#connected = true;
        return;
      }
      const device = interop.deviceApi();
      if (this.#solverDigest !== solverDigest) {
        throw new Error('@rocjs/rocblas has other solver kernels than it expects; update both');
      }
      const addon = loadRocblasAddon<Exports>();
      this.invoke = addon.connect(device, frame);
      this.#solutions = addon.gemmSolutions(device);
      this.#connected = true;
    } catch (cause) {
      if (cause instanceof HipError) throw fromRuntime(cause);
      const message = `${caller}: cannot start ${packageName}: ${(cause as Error).message}`;
      throw new RocblasError('internal_error', message, { cause });
    }
  }

  #callsOf(routineName: string): Calls {
    return createRequire(this.#root)(`./dist/calls/${routineName}.cjs`);
  }
}
