import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const cache = fileURLToPath(new URL('../../../../.cache/peers', import.meta.url));

/** Where a PyPI project's files go. */
export function pypiFolder(project: string): string {
  return join(cache, project);
}

/** Unpacks a project's wheel, by default its newest, unless an earlier run has. */
export function installFromPypi(project: string, release?: string): void {
  if (existsSync(pypiFolder(project))) return;
  console.error(`Installing ${project} into ${cache}`);
  mkdirSync(cache, { recursive: true });
  // The folder gets its name last, so that an interrupted download is not taken for a library.
  const staging = mkdtempSync(join(cache, 'staging-'));
  const python = (...args: string[]) => {
    const { error, status, stderr } = spawnSync('python3', ['-m', ...args], {
      cwd: staging,
      encoding: 'utf8',
    });
    if (status === 0) return;
    const cause = error?.message ?? stderr.trim();
    throw new Error(`cannot install ${project}, which takes python3 with pip: ${cause}`);
  };
  try {
    // Not `pip install --target`, which drops the libraries that a wheel keeps under data/lib.
    const wanted = release ? `${project}==${release}` : project;
    python('pip', 'download', '--quiet', '--no-deps', '--only-binary=:all:', wanted);
    python('zipfile', '--extract', ...readdirSync(staging), 'files');
    renameSync(join(staging, 'files'), pypiFolder(project));
  } finally {
    rmSync(staging, { recursive: true });
  }
}
