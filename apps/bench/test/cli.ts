import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs one of the package's commands. `line` is split at spaces. */
export function run(command, line, env = {}, nodeFlags = []) {
  const bin = fileURLToPath(new URL(`../bin/${command}.js`, import.meta.url));
  return spawnSync(process.execPath, [...nodeFlags, bin, ...line.split(' ').filter(Boolean)], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
}
