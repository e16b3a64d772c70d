// The native libraries, besides the runtime, that a HIP program may use.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Library } from '@rocjs/hip-runtime/compiler';

const PACKAGES = { roctx64: '@rocjs/roctx', roctracer64: '@rocjs/roctracer' };

/** Those that have a binary for this machine. */
export function tracingLibraries(): Library[] {
  const { resolve } = createRequire(import.meta.url);
  return Object.entries(PACKAGES).flatMap(([name, packageName]) => {
    const root = dirname(resolve(`${packageName}/package.json`));
    const libraryDirectory = join(root, 'prebuilds', `${process.platform}-${process.arch}`);
    const library = { name, includeDirectory: join(root, 'include'), libraryDirectory };
    return existsSync(join(libraryDirectory, `lib${name}.so`)) ? [library] : [];
  });
}

/** The profiler's functions are in the tracer's library. */
export function withOwnLibraryNames(args: string[]): string[] {
  return args.map((argument) => argument.replace(/^-lrocprofiler64(?:v2)?$/, '-lroctracer64'));
}
