// Sets other processes to record. native/file/session_linux.cpp reads what this writes.
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { libraryPath } from '../addon.js';
import {
  checkBoolean,
  checkInteger,
  checkList,
  checkObject,
  checkPath,
  domainCode,
} from '../arguments.js';
import { counterMask } from '../counters.js';
import { RoctracerError, withFiles } from '../errors.js';
import { nameOf } from '../operations.js';
import { type CounterName, type Domain, domains } from '../records.js';

/** Recording comes in windows, counted from when a process first uses one of the libraries. */
export interface Period {
  /** Before the first window. */
  delayNs: number;
  lengthNs: number;
  /** From the start of one window to the start of the next, or 0 for a single window. */
  rateNs: number;
}

/** What to record, and when. A call is recorded only if `start`, `paused` and `period` all allow. */
export interface RecordingOptions {
  /** Default: all. */
  domains?: readonly Domain[];
  /** The only HIP functions to record. Default: all. */
  functions?: readonly string[];
  /** If false, each process waits for its own `start()` or `roctracer_start()`. */
  start?: boolean;
  /** If true, all processes wait for `setRecording`. */
  paused?: boolean;
  period?: Period;
  /** How often the files are forced to disk. Other processes see each record at once regardless. */
  flushIntervalNs?: number;
  /** What to count during each operation and each BLAS call. */
  counters?: readonly CounterName[];
}

const MAGIC = 'ROCJSSES';
const VERSION = 1;
/** Where each field of the session file starts. */
const AT = {
  version: 8,
  recording: 12,
  domains: 16,
  counters: 20,
  start: 24,
  functionBytes: 28,
  times: 32,
  functions: 64,
} as const;

function periodTimes(fn: string, period: Period | undefined): number[] {
  if (period === undefined) return [0, 0, 0];
  const { delayNs, lengthNs, rateNs } = checkObject(fn, 'period', period);
  return [
    checkInteger(fn, 'period.delayNs', delayNs),
    checkInteger(fn, 'period.lengthNs', lengthNs, 1),
    checkInteger(fn, 'period.rateNs', rateNs, rateNs === 0 ? 0 : lengthNs),
  ];
}

function sessionBytes(fn: string, options: RecordingOptions): Buffer {
  const { start = true, paused = false, flushIntervalNs = 0, counters = [], functions } = options;
  const names = functions && checkList(fn, 'functions', functions);
  const list = names?.map((name) => `${nameOf(fn, 'hip_api', name)} `).join('') ?? '';
  const wanted = checkList(fn, 'domains', options.domains ?? domains);
  const mask = wanted
    .filter((domain) => domain !== 'hip_api' || names?.length !== 0)
    .reduce((bits, domain) => bits | (1 << domainCode(fn, domain)), 0);
  const times = periodTimes(fn, options.period);
  times.push(checkInteger(fn, 'flushIntervalNs', flushIntervalNs));

  const bytes = Buffer.alloc(AT.functions + list.length);
  bytes.write(MAGIC);
  bytes.writeUInt32LE(VERSION, AT.version);
  bytes.writeUInt32LE(Number(!checkBoolean(fn, 'paused', paused)), AT.recording);
  bytes.writeUInt32LE(mask, AT.domains);
  bytes.writeUInt32LE(counterMask(fn, counters), AT.counters);
  bytes.writeUInt32LE(Number(checkBoolean(fn, 'start', start)), AT.start);
  bytes.writeUInt32LE(list.length, AT.functionBytes);
  for (const [i, time] of times.entries()) bytes.writeBigUInt64LE(BigInt(time), AT.times + 8 * i);
  bytes.write(list, AT.functions);
  return bytes;
}

function sessionPath(fn: string, directory: string): string {
  return join(checkPath(fn, 'directory', directory), 'session');
}

function checkSession(fn: string, directory: string): void {
  const path = sessionPath(fn, directory);
  const bytes = readFileSync(path);
  const ours = bytes.length >= AT.functions && bytes.toString('latin1', 0, MAGIC.length) === MAGIC;
  if (ours && bytes.readUInt32LE(AT.version) === VERSION) return;
  throw new RoctracerError('error', `${fn}: ${path} is not a session file of version ${VERSION}`);
}

/**
 * Makes a folder ready for trace files; one that was made ready before is refused. Returns the
 * environment variables under which a program, its workers and its children record into it.
 */
export function prepareRecording(
  directory: string,
  options: RecordingOptions = {},
): Record<string, string> {
  const fn = 'prepareRecording';
  const path = sessionPath(fn, directory);
  const bytes = sessionBytes(fn, checkObject(fn, 'options', options));
  withFiles(fn, () => {
    mkdirSync(directory, { recursive: true });
    writeFileSync(path, bytes, { flag: 'wx' });
  });
  return { ROCJS_TOOL_LIB: libraryPath(), ROCJS_TRACE_DIR: resolve(directory) };
}

/** Resumes or pauses, at once, every process that records into a folder. */
export function setRecording(directory: string, recording: boolean): void {
  const fn = 'setRecording';
  const flag = Uint8Array.of(Number(checkBoolean(fn, 'recording', recording)));
  withFiles(fn, () => {
    checkSession(fn, directory);
    // In place: the processes have the file mapped.
    const file = openSync(sessionPath(fn, directory), 'r+');
    try {
      writeSync(file, flag, 0, 1, AT.recording);
    } finally {
      closeSync(file);
    }
  });
}
