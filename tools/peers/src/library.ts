import type { Encode, Workload } from './embeddings/workloads.js';
import type { Operands } from './operands.js';
import type { Problem } from './problem.js';

/** A function, and the arguments with which it solves a problem. */
export interface Call {
  /** The function or implementation that does the work. */
  kernel: string;
  target: (...args: unknown[]) => unknown;
  args: unknown[];
  /** Keeps alive whatever `args` holds only the address of. */
  memory?: unknown;
  /** Copies the result into the operands, if the call leaves it elsewhere. It is not timed. */
  deliver?(): void;
  /** Frees what the garbage collector does not. */
  release?(): void;
}

/** What a loaded library says of itself. */
export interface Identity {
  version: string;
  /** The kernels that it chose for this CPU. */
  kernel: string;
  threads: number;
}

/** A library, loaded in its own process. */
export interface LoadedLibrary {
  identity: Identity;
  /** Its ways to solve a problem that it accepts: maybe none on this CPU. The fastest is timed. */
  bind(problem: Problem, operands: Operands): Call[] | Promise<Call[]>;
  /** Loads the model of the embeddings class, if the library runs models. */
  encoder?(): Promise<Encode>;
}

/** The conditions under which libraries are compared. */
export interface Setting {
  threads: number;
  /** Holds them to this instruction set. */
  isa?: 'avx2' | undefined;
}

/** Ours, or a peer. */
export interface Library {
  name: string;
  /** It shows what JavaScript and WebAssembly reach, on one thread, and counts in no verdict. */
  context?: boolean;
  /** Whether it has the operation. */
  accepts(problem: Problem | Workload): boolean;
  /** Fetches the library, unless it is there already. */
  install?(): void;
  /** Changes to the environment of its process; undefined unsets a variable. */
  environment?(setting: Setting): Record<string, string | undefined>;
  load(threads: number): Promise<LoadedLibrary>;
}
