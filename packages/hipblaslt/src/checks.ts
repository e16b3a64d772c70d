// Checks of plain arguments. Each returns the value that it was given.
import { interop } from '@rocjs/hip-runtime';
import { interop as blas } from '@rocjs/rocblas';
import { badArgument, translated } from './errors.js';

/** A check in the name of `caller`, of its argument `name`. */
export type Check<T> = (caller: string, name: string, value: unknown) => T;

export const checkSize: Check<number> = (caller, name, value) => {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return (value as number) + 0;
  throw badArgument(caller, name, 'be a non-negative safe integer', value);
};

export const checkObject: Check<object> = (caller, name, value) => {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw badArgument(caller, name, 'be an object', value);
};

/** Single letters may come in either case. */
export function oneOf<T extends string>(choices: readonly T[]): Check<T> {
  return (caller, name, value) => {
    try {
      return blas.oneOf(caller, name, value, choices);
    } catch (error) {
      throw translated(error);
    }
  };
}

/** Lets `null` and `undefined` through, as `null`. */
export function optional<T>(check: Check<T>): Check<T | null> {
  return (caller, name, value) =>
    value === null || value === undefined ? null : check(caller, name, value);
}

/** Whether it is a TypedArray or a device array. */
export function isOperand(value: unknown): boolean {
  return (interop.hostArrayInfo(value) ?? interop.deviceArrayInfo(value)) !== undefined;
}

/** The workspace is never used, but a stream in its place would go unnoticed. */
export function checkWorkspace(caller: string, workspace: unknown, size: unknown = 0): void {
  checkSize(caller, 'workspaceSize', size);
  if (workspace === null || workspace === undefined || isOperand(workspace)) return;
  throw badArgument(caller, 'workspace', 'be a TypedArray, a device array or null', workspace);
}
