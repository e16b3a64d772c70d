// rocjs-cmake [--variant NAME] [--all] [target...]: configures and builds the CMake project in the
// current folder, or with --all that of every package. A variant is a file of ../cmake/variants.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const VARIANTS = fileURLToPath(new URL('../cmake/variants', import.meta.url));
const PACKAGES = fileURLToPath(new URL('../../../packages', import.meta.url));

function cmake(...args: string[]): void {
  const { error, status } = spawnSync('cmake', args, { stdio: 'inherit' });
  if (error) {
    console.error(
      `rocjs: cannot run cmake (${error.message}). Building needs CMake 3.20 or later and a ` +
        'C++20 compiler; on Debian or Ubuntu: apt-get install cmake make g++',
    );
  }
  if (status !== 0) process.exit(status ?? 1);
}

function build(project: string, variant: string | undefined, targets: string[]): void {
  const folder = join(project, 'build', variant ?? '');
  const settings = variant
    ? ['-C', join(VARIANTS, `${variant}.cmake`), `-DROCJS_VARIANT=${variant}`]
    : [];
  cmake(...settings, '-S', project, '-B', folder, '--log-level=WARNING');
  cmake(
    '--build',
    folder,
    '--parallel',
    process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism()),
    ...(targets.length > 0 ? ['--target', ...targets] : []),
  );
}

/** The kernels come first, since addons link them. No other project links another. */
function allProjects(): string[] {
  const names = new Set(['cpu-kernels', ...readdirSync(PACKAGES)]);
  return [...names]
    .map((name) => join(PACKAGES, name))
    .filter((folder) => existsSync(join(folder, 'CMakeLists.txt')));
}

const { values, positionals } = parseArgs({
  options: { variant: { type: 'string' }, all: { type: 'boolean' } },
  allowPositionals: true,
});
for (const project of values.all ? allProjects() : ['.'])
  build(project, values.variant, positionals);
