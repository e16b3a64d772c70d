// Fetches peers into an ignored folder, one folder for each PyPI project or npm package.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const cache = fileURLToPath(new URL('../../../../.cache/peers', import.meta.url));

/** Where a project's files are. */
export function folderOf(project: string): string {
  return join(cache, project.replaceAll('/', '-'));
}

type Run = (command: string, ...args: string[]) => void;

/** Lets `fetch` make the folder `files` in an empty one, unless an earlier run has. */
function install(project: string, needs: string, fetch: (run: Run, staging: string) => void): void {
  if (existsSync(folderOf(project))) return;
  console.error(`Installing ${project} into ${cache}`);
  mkdirSync(cache, { recursive: true });
  // The folder gets its name last, so that an interrupted download is not taken for a library.
  const staging = mkdtempSync(join(cache, 'staging-'));
  const run: Run = (command, ...args) => {
    const { error, status, stderr } = spawnSync(command, args, { cwd: staging, encoding: 'utf8' });
    if (status === 0) return;
    const cause = error?.message ?? stderr.trim();
    throw new Error(`cannot install ${project}, which takes ${needs}: ${cause}`);
  };
  try {
    fetch(run, staging);
    renameSync(join(staging, 'files'), folderOf(project));
  } finally {
    rmSync(staging, { recursive: true });
  }
}

/** Unpacks a project's wheel, by default its newest. */
export function installFromPypi(project: string, release?: string): void {
  install(project, 'python3 with pip', (run, staging) => {
    // Not `pip install --target`, which drops the libraries that a wheel keeps under data/lib.
    const wanted = release ? `${project}==${release}` : project;
    run('python3', '-m', 'pip', 'download', '--quiet', '--no-deps', '--only-binary=:all:', wanted);
    run('python3', '-m', 'zipfile', '--extract', ...readdirSync(staging), 'files');
  });
}

/** A shared library that one of Intel's wheels keeps under data/lib, by the start of its name. */
export function wheelLibrary(project: string, name: string): string {
  const entry = (folder: string, matches: (file: string) => boolean) => {
    const found = readdirSync(folder).sort().find(matches);
    if (!found) throw new Error(`there is no ${name} in ${folderOf(project)}; delete that folder`);
    return join(folder, found);
  };
  const data = entry(folderOf(project), (file) => file.endsWith('.data'));
  return entry(join(data, 'data/lib'), (file) => file.startsWith(name));
}

/** Installs the newest release of a package, and of those that go with it. No script is run. */
export function installFromNpm(name: string, ...companions: string[]): void {
  const options = ['--prefix', 'files', '--ignore-scripts', '--no-audit', '--no-fund'];
  install(name, 'npm', (run) => run('npm', 'install', ...options, name, ...companions));
}

/** Loads what `installFromNpm(name)` installed: the package, a file of it or a companion. */
export function requireInstalled<Exports>(name: string, specifier = name): Exports {
  return createRequire(join(folderOf(name), 'package.json'))(specifier);
}
