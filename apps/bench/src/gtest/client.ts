import type { Case } from '../case/case.js';

/** How a test ended. `message` is a failure's description or a skip's reason. */
export interface Outcome {
  status: 'passed' | 'failed' | 'skipped';
  message?: string;
  milliseconds: number;
}

/** A case under its gtest name, `suite.name`. */
export interface Test {
  suite: string;
  name: string;
  input: Case;
  /** The reason not to run it, if there is one. */
  skip?: string;
}

/** All that the test runner knows of a library: where its cases come from and what they mean. */
export interface TestClient {
  /** `rocblas`: the start of the command's name and of its environment variables. */
  name: string;
  /** The files to run when none is named. */
  defaultFiles(): string[];
  read(file: string, includeDirs: string[]): Iterable<Case>;
  nameOf(input: Case): string;
  /** Why a case is not for this machine, if it is not. */
  restriction(input: Case): string | undefined;
  /** About how much memory running a case takes. */
  bytesNeeded(input: Case): number;
  /** Runs a case, and throws if it fails. */
  execute(input: Case): void;
  /** A command line that runs a case alone. */
  reproduce(input: Case): string;
}

/** Is told of each test as it ends. */
export interface Listener {
  record(test: Test, outcome: Outcome): void;
  finish(): void;
}
