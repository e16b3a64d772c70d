import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** Runs one of the package's commands. `line` is split at spaces. */
export function run(command, line, env = {}, nodeFlags = []) {
  const bin = fileURLToPath(new URL(`../bin/${command}.js`, import.meta.url));
  return spawnSync(process.execPath, [...nodeFlags, bin, ...line.split(' ').filter(Boolean)], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
}

/** Runs a command with a fault of sabotage.cjs in cgemm, or of sabotage-matmul.cjs in matmul. */
export function runWithFault(fault, command, line, env = {}) {
  const script = command.startsWith('hipblaslt') ? 'sabotage-matmul.cjs' : 'sabotage.cjs';
  const preload = fileURLToPath(new URL(script, import.meta.url));
  return run(command, line, { ...env, FAULT: fault }, ['--require', preload]);
}

/** Makes a folder that lasts as long as the test file. The result gives the path of a file in it. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-bench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, text) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (text !== undefined) writeFileSync(path, text);
    return path;
  };
}

/** A test matrix. Each test is the inside of a flow map, over a small valid cgemm. */
export function matrixOf(...tests) {
  const base =
    'category: quick, function: gemm, a_type: f32_c, transA: C, transB: N, M: 5, N: 6, K: 7';
  return `Tests:\n${tests.map((test) => `- { ${base}, ${test} }\n`).join('')}`;
}
