import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const cache = fileURLToPath(new URL('../../../../.cache/peers', import.meta.url));

/** Where a PyPI project's files go. */
export function pypiFolder(project: string): string {
  return join(cache, project);
}

/** Unpacks a project's newest wheel, unless an earlier run has. */
export function installFromPypi(project: string): void {
  if (existsSync(pypiFolder(project))) return;
  console.error(`Installing ${project} into ${cache}`);
  mkdirSync(cache, { recursive: true });
  // The folder gets its name last, so that an interrupted download is not taken for a library.
  const staging = mkdtempSync(join(cache, 'staging-'));
  const { error, status, stderr } = spawnSync(
    'python3',
    ['-m', 'pip', 'install', '--quiet', '--only-binary=:all:', '--target', staging, project],
    { encoding: 'utf8' },
  );
  if (status !== 0) {
    rmSync(staging, { recursive: true });
    const cause = error?.message ?? stderr.trim();
    throw new Error(`cannot install ${project}, which takes python3 with pip: ${cause}`);
  }
  renameSync(staging, pypiFolder(project));
}
