import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** A folder of files that lasts for the test. */
export function folderWith(files: Record<string, string | Buffer> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'hip-tools-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Runs one of the package's commands. */
export function runTool(
  name: string,
  args: string[] = [],
  { env = {}, ...rest }: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {},
) {
  const shim = fileURLToPath(new URL(`../bin/${name}.js`, import.meta.url));
  const options = { ...rest, env: { ...process.env, ...env }, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [shim, ...args], options);
  return { status, stdout, stderr };
}
