import { interop } from '@rocjs/hip-runtime';
import { badArgument } from './argument-errors.js';

/** A variable that holds a whole number, in decimal or as `0x..`; 0 if it is unset or empty. */
export function numberFromEnvironment(name: string): number {
  const text = process.env[name] ?? '';
  const value = Number(text);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  const got = interop.describe(text);
  throw badArgument('invalid_value', 'createHandle', name, 'be a whole number', got);
}
