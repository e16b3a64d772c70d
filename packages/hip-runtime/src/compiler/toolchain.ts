// The system's C++ compiler, and this package's headers and library.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageRoot = fileURLToPath(new URL('..', import.meta.url));

/** The folder that has `hip/hip_runtime.h`. */
export const includeDirectory = join(packageRoot, 'include');

/** The folder that has `librocjs_hip.so`. */
export const libraryDirectory = join(
  packageRoot,
  'prebuilds',
  `${process.platform}-${process.arch}`,
);

/** The macros that any compiler of HIP code gets. The CPU device follows AMD's side of HIP. */
export const platformDefines = [
  '__HIP_PLATFORM_AMD__',
  '__HIP_PLATFORM_HCC__',
  '__HIP_PLATFORM_ROCJS__',
] as const;

/** A C++ compiler that answers. */
export interface Compiler {
  command: string;
  /** The first line of what `--version` prints. */
  version: string;
  family: 'gcc' | 'clang';
}

const CANDIDATES = ['g++', 'clang++', 'c++'];

function ask(command: string): Compiler | undefined {
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  if (status !== 0) return undefined;
  const [version = ''] = stdout.split('\n');
  return { command, version, family: /clang/i.test(version) ? 'clang' : 'gcc' };
}

/**
 * The compiler that `ROCJS_CXX` names or, without it, the first of g++, clang++ and c++ on the
 * path. `CXX` is not consulted: a Makefile often sets it to hipcc itself.
 */
export function findCompiler(): Compiler {
  const chosen = process.env.ROCJS_CXX?.trim();
  for (const command of chosen ? [chosen] : CANDIDATES) {
    const compiler = ask(command);
    if (compiler) return compiler;
  }
  throw new Error(
    `${chosen ? `ROCJS_CXX is '${chosen}', which does not run` : 'found no C++ compiler'}. ` +
      'Install g++ or clang++ (on Debian or Ubuntu: apt install g++), or set ROCJS_CXX to one.',
  );
}

/**
 * GPUs of AMD's forgive a vector that is not aligned, and programs rely on that. GNU's assembler
 * can make x86 as lenient, from version 2.38.
 */
export function lenientAlignmentFlags({ command, family }: Compiler): string[] {
  if (family !== 'gcc' || process.arch !== 'x64') return [];
  const flag = '-Wa,-muse-unaligned-vector-move';
  const probe = [flag, '-Wa,--version', '-c', '-x', 'assembler', '-', '-o', '/dev/null'];
  return spawnSync(command, probe, { input: '' }).status === 0 ? [flag] : [];
}
