import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export function node(args, env = {}) {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env }, cwd: pathOf('.'), timeout: 100_000 };
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Runs a script of programs/ on threads. */
export function onThreads(size, script, args = [], env = {}) {
  return node([pathOf('programs/launcher.js'), size, pathOf(`programs/${script}`), ...args], env);
}
