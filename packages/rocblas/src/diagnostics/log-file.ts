import { openSync, writeSync } from 'node:fs';
import { RocblasError } from '../errors.js';

/** Takes whole lines, without the last newline. */
export type Log = (lines: string) => void;

function writer(descriptor: number): Log {
  // One write for each line, so that lines from several threads or processes do not mix.
  return (lines) => {
    for (let rest = Buffer.from(`${lines}\n`); rest.length > 0; ) {
      try {
        rest = rest.subarray(writeSync(descriptor, rest));
      } catch (error) {
        // A pipe that is full for now is tried again; one that nobody reads must not fail the call.
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EPIPE') return;
        if (code !== 'EAGAIN') throw error;
      }
    }
  };
}

/** Standard error, written at once even from a worker. */
export const standardError: Log = writer(2);

/** Standard output, likewise. */
export const standardOutput: Log = writer(1);

const files = new Map<string, Log>();

/** A file that is opened once, and added to, never emptied. */
export function logFile(path: string): Log {
  const log = files.get(path) ?? writer(openSync(path, 'a'));
  files.set(path, log);
  return log;
}

/** The file that a variable names, or else standard error. */
export function logNamedBy(variable: string): Log {
  const path = process.env[variable];
  if (!path) return standardError;
  try {
    return logFile(path);
  } catch (cause) {
    const message = `createHandle: cannot open ${variable}: ${(cause as Error).message}`;
    throw new RocblasError('invalid_value', message, { cause });
  }
}
