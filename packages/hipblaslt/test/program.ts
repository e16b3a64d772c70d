import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

/** Runs `body` in a new process, with `lt`, a `handle` and a `desc`. */
export function runProgram(body, variables = {}) {
  const source = `const lt = require('@rocjs/hipblaslt'), handle = lt.createHandle();
    const desc = lt.matmulDescCreate('f32'); ${body}`;
  return promisify(execFile)(process.execPath, ['-e', source], {
    env: { ...process.env, ...variables },
  });
}

/** A path in a folder that is removed after the test. */
export function scratchPath(name) {
  const folder = mkdtempSync(join(tmpdir(), 'hipblaslt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}
