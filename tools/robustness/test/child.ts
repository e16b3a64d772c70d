import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const tsx = createRequire(import.meta.url).resolve('tsx');

/** A process may take 3 GiB, so that a huge size fails to allocate and does not load the machine. */
const limited = ['-c', 'ulimit -d 3145728; exec "$@"', 'sh', process.execPath];

/** Runs a program of src/ in a folder of its own, and gives its report. Its death is an error. */
export function reportOf(program: string, ...args: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'rocjs-robustness-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = fileURLToPath(new URL(`../src/${program}.ts`, import.meta.url));
  const { status, signal, stderr } = spawnSync(
    'sh',
    [...limited, '--expose-gc', '--import', tsx, path, ...args],
    {
      cwd,
      env: { ...process.env, ROCJS_CACHE_DIR: cwd, ROCJS_CPU_DEVICES: '2' },
      encoding: 'utf8',
      timeout: 100_000 * Number(process.env.FUZZ_EFFORT ?? 1),
      killSignal: 'SIGKILL',
    },
  );
  const read = (name: string) =>
    existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : '';
  if (status === 0) return JSON.parse(read('report.json'));
  const end = signal === 'SIGKILL' ? 'hung' : `died with ${signal ?? status}`;
  throw new Error(
    `the process ${end} in ${read('journal').split('\n')[0]}\n${stderr.slice(-2000)}`,
  );
}
