// Packs the published packages and installs them the way a user gets them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Manifest, readManifest, root, withDependencies, workspaces } from './workspace.js';

/** What `npm pack` made of a package. */
export interface Tarball {
  name: string;
  path: string;
  files: string[];
}

/** A package as it came out of its tarball. */
export interface Installed {
  manifest: Manifest;
  folder: string;
  files: string[];
}

/** Gives a command's standard output, or throws with all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    timeout: 300_000,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed\n${stdout}${stderr}`);
  return stdout;
}

/** Packs the named packages into `folder`. */
export function pack(names: string[], folder: string): Tarball[] {
  const selection = names.map((name) => `--workspace=${name}`);
  const packed: { name: string; filename: string; files: { path: string }[] }[] = JSON.parse(
    run(root, 'npm', 'pack', '--json', '--pack-destination', folder, ...selection),
  );
  return packed.map(({ name, filename, files }) => ({
    name,
    path: join(folder, filename),
    files: files.map(({ path }) => path),
  }));
}

/** The tarballs of a package and of all that it needs. */
export function neededBy(name: string, tarballs: Tarball[]): Tarball[] {
  const names = withDependencies(name, workspaces());
  return tarballs.filter((tarball) => names.includes(tarball.name));
}

const flags = ['--ignore-scripts', '--prefer-offline'];

/** Installs tarballs with npm, in a new project. */
export function install(tarballs: Tarball[], project: string): Installed[] {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  run(
    project,
    'npm',
    'install',
    ...flags,
    '--no-audit',
    '--no-fund',
    ...tarballs.map((t) => t.path),
  );
  return tarballs.map(({ name, files }) => {
    const folder = join(project, 'node_modules', name);
    return { manifest: readManifest(folder), folder, files };
  });
}

/** Installs tarballs with pnpm, and hoists nothing: a package sees only what it declares. */
export function installWithPnpm(tarballs: Tarball[], project: string): void {
  const overrides = Object.fromEntries(tarballs.map(({ name, path }) => [name, `file:${path}`]));
  const manifest = { private: true, dependencies: overrides, pnpm: { overrides } };
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest));
  const settings = ['--config.hoist=false', '--store-dir', `${project}-store`];
  run(project, join(root, 'node_modules/.bin/pnpm'), 'install', ...flags, ...settings);
}
