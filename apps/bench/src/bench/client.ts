import type { Case } from '../case/case.js';
import type { TestClient } from '../gtest/client.js';
import type { LibraryName } from '../matrix/common/index.js';
import type { Options } from './options.js';

/** A timed case, in each form of output. */
export interface Report {
  /** What the CSV does not say. */
  title: string;
  csv: string;
  /** One line. */
  json: string;
}

/** All that the bench command knows of a library. */
export interface BenchClient extends Pick<TestClient, 'nameOf' | 'restriction' | 'execute'> {
  name: LibraryName;
  /** The default of `-f`. */
  usualFunction: string;
  /** The options that state a case. */
  options: Options;
  /** The end of the help. */
  epilogue: string;
  /** Whether a case is a call, and not a test such as `gemm_bad_arg`. */
  isTimed(input: Case): boolean;
  /** Times a case, having checked it if it has `norm_check`. */
  time(input: Case): Report;
}
