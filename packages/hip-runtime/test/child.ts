// Running a script in a Node process of its own.
import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { probePath } from './probe.js';

/** Gives a script, or a worker's, `hip`, and `probe(name, stream, argument)`. */
export const PRELUDE = `
  const hip = require('@rocjs/hip-runtime');
  const probe = (name, stream, argument) => require(${JSON.stringify(probePath)})[name](
    hip.interop.deviceApi(), hip.interop.streamAddress(stream), argument);
  const sleep = require('node:timers/promises').setTimeout;
  const { Worker, parentPort, workerData } = require('node:worker_threads');
  const { once } = require('node:events');
  const fs = require('node:fs');
  const threads = (name) => fs.readdirSync('/proc/self/task').filter((id) => {
    try { return fs.readFileSync('/proc/self/task/' + id + '/comm', 'utf8').trim() === name; }
    catch { return false; }
  });
`;

const UNSET = {
  HIP_VISIBLE_DEVICES: '',
  ROCR_VISIBLE_DEVICES: '',
  ROCJS_CPU_DEVICES: '',
  HIP_PLATFORM: '',
  ROCJS_ISA: '',
  ROCJS_NUM_THREADS: '',
};

/** Runs the body of an async function, expects a clean exit, and gives what it returned. */
export function inChild(body: string, env: Record<string, string> = {}, launcher: string[] = []) {
  const script = `{ ${PRELUDE}
    (async () => { ${body} })().then((value) => console.log(JSON.stringify(value ?? null))); }`;
  const [command = '', ...args] = [...launcher, process.execPath, '--expose-gc', '-e', script];
  const { status, signal, stdout, stderr } = spawnSync(command, args, {
    cwd: new URL('..', import.meta.url),
    env: { ...process.env, ...UNSET, ...env },
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect({ status, signal, stderr }).toEqual({ status: 0, signal: null, stderr: '' });
  return stdout === '' ? undefined : JSON.parse(stdout);
}
