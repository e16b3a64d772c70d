import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HipError } from './errors.js';

/**
 * Loads `prebuilds/<platform>-<arch>/<addonName>.node` from a package's folder, given as a path or
 * a file URL. If that fails, the error says why and how to build the addon.
 */
export function loadAddon<T>(packageName: string, packageRoot: URL | string, addonName: string): T {
  const isPath = typeof packageRoot === 'string' && !packageRoot.startsWith('file:');
  const root = isPath ? packageRoot : fileURLToPath(packageRoot);
  const target = `${process.platform}-${process.arch}`;
  const file = resolve(root, 'prebuilds', target, `${addonName}.node`);
  try {
    return createRequire(file)(file) as T;
  } catch (cause) {
    const problem = existsSync(file)
      ? `its binary for ${target} does not load (${(cause as Error).message})`
      : `there is no binary for ${target} (looked for ${file})`;
    throw new HipError(
      'not_initialized',
      `${packageName}: ${problem}. To build one, on Linux with CMake 3.20 or later and a C++20 ` +
        `compiler, run "npm run setup" in a checkout of rocjs, then copy prebuilds/${target} ` +
        `from this package's folder there into ${resolve(root, 'prebuilds')}.`,
      { cause },
    );
  }
}
