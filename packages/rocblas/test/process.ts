import { spawnSync } from 'node:child_process';

/** Runs a CommonJS program in a new process, and fails unless it ends by itself with status 0. */
export function runProgram(source, env = {}) {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', '-e', source],
    {
      cwd: import.meta.dirname,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      timeout: 100_000,
    },
  );
  if (status !== 0) throw new Error(`ended with ${signal ?? status}\n${stderr}`);
  return { stdout: stdout.trim(), stderr };
}
