import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { afterAll, onTestFinished } from 'vitest';

const near = (path) => fileURLToPath(new URL(path, import.meta.url));

export const bin = (command) => near(`../bin/${command}.js`);
export const program = (name) => near(`programs/${name}`);
export const node = (name, ...args) => [process.execPath, program(name), ...args];

/** The range names that a careless format would run or break on. */
export const awkwardNames = JSON.parse(readFileSync(program('names.json'), 'utf8'));

const root = mkdtempSync(join(tmpdir(), 'rocjs-rocprof-'));
afterAll(() => rmSync(root, { recursive: true }));

/** An empty folder to run commands in, with a home and a temporary folder of its own. */
export function workspace(files = {}) {
  const [cwd, temporary] = ['work-', 'tmp-'].map((prefix) => mkdtempSync(join(root, prefix)));
  const env = { ...process.env, HOME: cwd, TMPDIR: temporary, OUTPUT_PATH: undefined };
  const path = (name) => join(cwd, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  /** `line` is the command and its flags, split at spaces. `rest` is passed as it is. */
  const argv = (line, rest) => {
    const [command, ...flags] = line.split(' ');
    return [bin(command), ...flags, ...rest];
  };
  return {
    env,
    path,
    read,
    csv: (name) => parse(read(name), { columns: true }),
    events: (name = 'results.json') => JSON.parse(read(name)).traceEvents,
    list: (folder = '.') => readdirSync(path(folder)).sort(),
    leftovers: () => readdirSync(temporary),
    run: (line, rest = []) =>
      spawnSync(process.execPath, argv(line, rest), { cwd, env, encoding: 'utf8' }),
    start: (line, rest) =>
      conversation(spawn(process.execPath, argv(line, rest), { cwd, env, detached: true })),
  };
}

/** A command that runs in a process group of its own while a test talks to it. */
function conversation(child) {
  const ended = once(child, 'close');
  onTestFinished(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
  });
  let output = '';
  let wake = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      output += data;
      wake();
    });
  }
  const heard = async (text) => {
    while (!output.includes(text)) {
      const more = new Promise((resolve) => {
        wake = resolve;
      });
      if (await Promise.race([more, ended])) throw new Error(`no '${text}' in:\n${output}`);
    }
  };
  const say = (line) => {
    child.stdin.write(`${line}\n`);
    return heard(`marked ${line}`);
  };
  return { child, ended, heard, say, output: () => output };
}
