// Packs the published packages and installs them the way a user gets them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The repository's root. */
export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** The parts of a package.json that the checks read. */
export interface Manifest {
  name: string;
  private?: boolean;
  exports?: string | Record<string, unknown>;
  bin?: string | Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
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

/** Every package of the workspace. */
export function workspaces(): Manifest[] {
  return JSON.parse(run(root, 'npm', 'query', '.workspace'));
}

/** Packs the named packages into `scratch`, and installs them in an empty project there. */
export function install(names: string[], scratch: string) {
  const selection = names.map((name) => `--workspace=${name}`);
  const tarballs: { name: string; filename: string; files: { path: string }[] }[] = JSON.parse(
    run(root, 'npm', 'pack', '--json', '--pack-destination', scratch, ...selection),
  );
  const project = join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
  run(project, 'npm', 'install', ...flags, ...tarballs.map((t) => join(scratch, t.filename)));

  const packages = tarballs.map(({ name, files }): Installed => {
    const folder = join(project, 'node_modules', name);
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return { manifest, folder, files: files.map(({ path }) => path) };
  });
  return { project, packages };
}
