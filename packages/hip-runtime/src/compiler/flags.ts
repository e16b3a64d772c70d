// What hipcc adds to the flags of each step.
import { basename, extname, join } from 'node:path';
import type { CommandLine, Source } from './command-line.js';
import {
  type Compiler,
  includeDirectory,
  lenientAlignmentFlags,
  libraryDirectory,
  platformDefines,
} from './toolchain.js';

/** A native library that programs may use. It is linked only into those that do. */
export interface Library {
  /** As in `-lname`. */
  name: string;
  includeDirectory: string;
  libraryDirectory: string;
}

const RUNTIME: Library = { name: 'rocjs_hip', includeDirectory, libraryDirectory };

/** Defined as themselves, so that `#ifndef __device__` finds them and the translator still can. */
const QUALIFIERS = ['global', 'device', 'host', 'shared', 'constant', 'managed', 'forceinline'];

const FAMILY_FLAGS = {
  gcc: [
    '-fno-semantic-interposition',
    // A block's loop is to be split at `if (i < n)`, with -O2 as well.
    '-fsplit-loops',
    '-Wno-psabi',
    // Comments are gone when GCC sees the source, and with them each "falls through".
    '-Wno-implicit-fallthrough',
  ],
  // Without the macros that it has come from, expanded code looks suspicious to clang.
  clang: [
    '-Wno-unused-command-line-argument',
    '-Wno-parentheses-equality',
    '-Wno-tautological-compare',
    '-Wno-psabi',
  ],
};

export function isSanitized({ commonFlags }: CommandLine): boolean {
  return commonFlags.some((flag) => /^-fsanitize=.*address/.test(flag));
}

/** For the preprocessor and the compiler. A later flag overrides an earlier one. */
export function compileFlags(line: CommandLine, source: Source, compiler: Compiler): string[] {
  const { commonFlags, codeObject, linkLine } = line;
  const position = codeObject || linkLine.includes('-shared') ? ['-fPIC'] : [];
  if (source.language !== 'hip') {
    return [...position, ...commonFlags.filter((flag) => !/^-std=.*\+\+/.test(flag))];
  }
  return [
    '-std=gnu++17',
    ...(isSanitized(line) ? ['-O1', '-g', '-fno-omit-frame-pointer'] : ['-O3']),
    // A GPU has neither errno nor traps, and either would keep loops from vectorising.
    '-fno-math-errno',
    '-fno-trapping-math',
    '-ftree-vectorize',
    '-pthread',
    ...position,
    // GCC's unique symbols would be shared by all modules that have a name in common.
    ...(codeObject && compiler.family === 'gcc' ? ['-fno-gnu-unique'] : []),
    ...lenientAlignmentFlags(compiler),
    ...FAMILY_FLAGS[compiler.family],
    ...commonFlags,
  ];
}

/** The preprocessor writes to a file of ours, so it must be told the names that -MD would derive. */
function dependencyFlags(given: string[], source: Source, product: string | undefined): string[] {
  if (!given.includes('-MD') && !given.includes('-MMD')) return [];
  const lacks = (pattern: RegExp) => !given.some((flag) => pattern.test(flag));
  const target = product ?? `${basename(source.path, extname(source.path))}.o`;
  const file = `${target.slice(0, target.length - extname(target).length)}.d`;
  return [...(lacks(/^-MF/) ? ['-MF', file] : []), ...(lacks(/^-M[TQ]/) ? ['-MQ', target] : [])];
}

/** The file in which a preprocessor with these arguments lists what it read. */
export function dependencyFile(args: readonly string[]): string | undefined {
  const at = args.findLastIndex((flag) => flag.startsWith('-MF'));
  return args[at] === '-MF' ? args[at + 1] : args[at]?.slice('-MF'.length);
}

export function preprocessorFlags(
  line: CommandLine,
  source: Source,
  libraries: readonly Library[],
  product: string | undefined,
): string[] {
  const language = ['__HIPCC__', '__HIP__', ...QUALIFIERS.map((name) => `__${name}__=__${name}__`)];
  return [
    ...[...platformDefines, ...(source.language === 'hip' ? language : [])].map((m) => `-D${m}`),
    `-DROCJS_NODE_PATH=${JSON.stringify(process.execPath)}`,
    ...[RUNTIME, ...libraries].flatMap((library) => ['-isystem', library.includeDirectory]),
    ...line.preprocessorFlags,
    // Older programs include <hip_runtime.h> and <hiprtc.h> without their folder.
    ...['-idirafter', join(includeDirectory, 'hip')],
    ...dependencyFlags(line.preprocessorFlags, source, product),
  ];
}

/** Goes after the user's files. The result finds its libraries with no environment set. */
export function linkFlags(line: CommandLine, libraries: readonly Library[]): string[] {
  const all = [...libraries, RUNTIME];
  const linker = (...words: string[]) => words.flatMap((word) => ['-Xlinker', word]);
  return [
    // A kernel named like a function of the C library must stay the module's own.
    ...(line.codeObject ? ['-shared', ...linker('-Bsymbolic', '-z', 'defs')] : []),
    ...all.flatMap(({ libraryDirectory: path }) => [`-L${path}`, ...linker('-rpath', path)]),
    ...linker('--push-state', '--as-needed'),
    ...all.map(({ name }) => `-l${name}`),
    ...linker('--pop-state'),
    '-pthread',
  ];
}
