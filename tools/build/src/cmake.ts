// rocjs-cmake [target...]: configures and builds the CMake project in the current folder.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';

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

const targets = process.argv.slice(2);
cmake('-S', '.', '-B', 'build', '--log-level=WARNING');
cmake(
  '--build',
  'build',
  '--parallel',
  process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism()),
  ...(targets.length > 0 ? ['--target', ...targets] : []),
);
