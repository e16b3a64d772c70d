// Running a script in a Node process of its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openTraces, prepareRecording, type RecordingOptions } from '@rocjs/roctracer';
import { onTestFinished } from 'vitest';

const PRELUDE = `
  const hip = require('@rocjs/hip-runtime');
  const roctx = require('@rocjs/roctx');
  const { Worker, parentPort, workerData } = require('node:worker_threads');
  const { once } = require('node:events');
  const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
`;

/** A script around the body of an async function. */
export function script(body: string): string {
  return `{ ${PRELUDE} (async () => { ${body} })(); }`;
}

/** An expression that starts a worker. */
export function worker(body: string, data = 'undefined'): string {
  return `new Worker(${JSON.stringify(script(body))}, { eval: true, workerData: ${data} })`;
}

export function run(body: string, env: Record<string, string> = {}, launcher: string[] = []) {
  const [command = '', ...args] = [...launcher, process.execPath, '-e', script(body)];
  const { status, signal, stdout, stderr } = spawnSync(command, args, {
    cwd: new URL('..', import.meta.url),
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 100_000,
  });
  return { status, signal, stdout, stderr };
}

/** A folder that lasts as long as the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'roctracer-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs a script as rocprof would. */
export function record(body: string, options?: RecordingOptions, launcher?: string[]) {
  const directory = scratch();
  const ended = run(body, prepareRecording(directory, options), launcher);
  const traces = openTraces(directory);
  return { ...ended, traces, records: () => traces.flatMap((trace) => [...trace.records()]) };
}
