import type { Encode } from './embeddings/workloads.js';
import type { Operands } from './operands.js';
import type { Problem } from './problem.js';

/** A function, and the arguments with which it solves a problem. */
export interface Call {
  target: (...args: unknown[]) => unknown;
  args: unknown[];
  /** Keeps alive whatever `args` holds only the address of. */
  memory?: unknown;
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
  /** Gives undefined if the library has no such routine. */
  bind(problem: Problem, operands: Operands): Call | undefined;
  /** Loads the model of the embeddings class, if the library runs models. */
  encoder?(): Promise<Encode>;
}

/** Ours, or a peer. */
export interface Library {
  name: string;
  /** Whether it runs the embeddings class, and no other. */
  runsModels?: boolean;
  /** Fetches the library, unless it is there already. */
  install?(): void;
  /** Changes to the environment of its process; undefined unsets a variable. */
  environment(threads: number): Record<string, string | undefined>;
  load(): Promise<LoadedLibrary>;
}
