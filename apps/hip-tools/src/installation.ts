// Where the parts of HIP are installed.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const includeFolderOf = (name: string) =>
  join(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), 'include');

/** The folders of HIP's headers and of roctx's. */
export function includeFolders(): string[] {
  return ['@rocjs/hip-runtime', '@rocjs/roctx'].map(includeFolderOf);
}

/** A folder with `bin/hipcc` and `include/hip`, as Makefiles expect of HIP_PATH. See tsup.config.ts. */
export function hipPath(): string {
  return fileURLToPath(new URL('hip', import.meta.url));
}

/** As in `5.2.21153`. */
export function hipVersion(): string {
  const header = join(includeFolderOf('@rocjs/hip-runtime'), 'hip/hip_version.h');
  const parts = readFileSync(header, 'utf8').matchAll(/HIP_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)/g);
  return Array.from(parts, ([, number]) => number).join('.');
}
