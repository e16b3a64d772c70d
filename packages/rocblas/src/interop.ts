import { oneOf } from './argument-errors.js';
import * as call from './call/index.js';
import { numbersIn } from './call/numbers.js';
import { checkHostArray, deviceAddress } from './call/operands.js';
import { createHandleFor } from './create-handle.js';
import { logFile, standardOutput } from './diagnostics/log-file.js';
import { overrideFormat } from './overrides/format.js';
import { readText } from './read-text.js';

export type { Entry, Untyped } from './call/index.js';
export type { HandleState } from './handle.js';

/** What rocblas shares with the packages built on it. It is not for applications. */
export const interop = {
  ...call,
  checkHostArray,
  createHandleFor,
  deviceAddress,
  logFile,
  numbersIn,
  oneOf,
  standardOutput,
  overrideFormat,
  readText,
};
