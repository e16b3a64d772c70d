// The packages of this repository, as their manifests describe them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The repository's root. */
export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** The parts of a package.json that the tools read. */
export interface Manifest {
  name: string;
  version: string;
  private?: boolean;
  workspaces?: string[];
  exports?: string | Record<string, unknown>;
  bin?: string | Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/** A package, and its folder from the root. */
export interface Workspace extends Manifest {
  location: string;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Every package of the repository at `top`. */
export function workspaces(top = root): Workspace[] {
  return (readManifest(top).workspaces ?? [])
    .map(dirname)
    .flatMap((parent) => readdirSync(join(top, parent)).map((name) => posix.join(parent, name)))
    .filter((location) => existsSync(join(top, location, 'package.json')))
    .map((location) => ({ ...readManifest(join(top, location)), location }));
}

/** The packages that are published. */
export function published(top = root): Workspace[] {
  return workspaces(top).filter((manifest) => !manifest.private);
}

/** The names of what a package needs once it is installed. */
export function needs(manifest: Manifest): string[] {
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

/** A package's name, and those of all that it needs among `all`, directly or not. */
export function withDependencies(name: string, all: Manifest[]): string[] {
  const found = new Set([name]);
  for (const each of found) {
    const manifest = all.find((candidate) => candidate.name === each);
    if (!manifest) found.delete(each);
    for (const needed of manifest ? needs(manifest) : []) found.add(needed);
  }
  return [...found];
}

/** The specifiers by which a package can be imported. */
export function entryPoints({ name, exports }: Manifest): string[] {
  if (!exports) return [];
  const subpaths = Object.keys(exports).filter((key) => key.startsWith('.'));
  return (subpaths.length > 0 ? subpaths : ['.'])
    .filter((subpath) => !/\*|\.json$/.test(subpath))
    .map((subpath) => posix.join(name, subpath));
}

/** The commands that a package installs. */
export function programs({ name, bin = {} }: Manifest): string[] {
  return typeof bin === 'string' ? [basename(name)] : Object.keys(bin);
}
