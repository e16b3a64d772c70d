// Words for the failures that the C ABI reports by a bare code.
import { check, type Result } from '../driver.js';
import { HipError, statusOf } from '../errors.js';

export const INVALID_VALUE = -1;
export const OPERATING_SYSTEM = -304;
export const ILLEGAL_STATE = -401;
export const NOT_SUPPORTED = -801;

/** As `check`, for a call in which the result `refusal` can only mean `why`. */
export function checkExplained(fn: string, result: Result, refusal: number, why: string): number {
  if (result === refusal) throw new HipError(statusOf(-refusal)[0], `${fn}: ${why}`);
  return check(fn, result);
}
