// Sorts hipcc's arguments by the step that needs them. The grammar is GCC's, in which order matters
// and most flags are somebody else's, so no argument parser fits.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { fromUtf16 } from './encoding.js';

export interface Source {
  path: string;
  /** `hip`, or what the compiler's `-x` calls it. */
  language: string;
}

/** Where the work stops. */
export type Goal = 'preprocess' | 'check' | 'assembly' | 'object' | 'archive' | 'link';

export interface CommandLine {
  goal: Goal;
  output?: string;
  /** Whether the result is a module for hipModuleLoad. */
  codeObject: boolean;
  sources: Source[];
  preprocessorFlags: string[];
  /** For every step. */
  commonFlags: string[];
  /** Flags, files and sources in their order, which matters to a linker. */
  linkLine: (string | Source)[];
  hasInputs: boolean;
  keepsIntermediates: boolean;
}

/** An earlier goal wins over a later one. */
const GOALS = new Map<string, Goal>([
  ['-E', 'preprocess'],
  ['-M', 'preprocess'],
  ['-MM', 'preprocess'],
  ['-fsyntax-only', 'check'],
  ['-S', 'assembly'],
  ['-c', 'object'],
  ['--emit-static-lib', 'archive'],
]);

const LANGUAGES = new Map([
  ...['.hip', '.cu', '.cpp', '.cc', '.cxx', '.c++', '.cp', '.C', '.CPP'].map(
    (extension) => [extension, 'hip'] as const,
  ),
  ['.c', 'c'],
  ['.s', 'assembler'],
  ['.S', 'assembler-with-cpp'],
]);
const HIP_LANGUAGES = new Set(['hip', 'cu', 'cuda', 'c++']);

const anyOf = (...patterns: string[]) => new RegExp(`^(?:${patterns.join('|')})$`);

/** Flags whose value is the next argument. */
const TAKES_VALUE = anyOf(
  '-[oxIDULlTuzB]|-M[FTQ]|-i(?:nclude|system|quote|dirafter|macros|sysroot)|--param|--sysroot',
  '-X(?:linker|assembler|preprocessor|clang|compiler|offload-linker|ptxas|arch_\\w+)|-mllvm',
  '-arch|-gencode|-code|-maxrregcount|--offload-arch|--amdgpu-target|--compiler-options',
);

/** Flags about the GPU, its compiler or its libraries. None changes what a program means here. */
const GPU_ONLY = anyOf(
  '--?(?:no-)?offload-.*|--amdgpu-.*|--cuda-.*|--gpu-.*|--hip-.*|--hipcc-.*|--rocm-.*',
  '--?f(?:no-)?(?:gpu|hip|cuda|offload)-.*|-m(?:no-)?(?:unsafe-fp-atomics|cumode|xnack|tgsplit)',
  '-m(?:no-)?(?:wavefrontsize64|sram-?ecc|amdgpu-.*|code-object-.*|printf-kind=.*)',
  '-nogpu(?:lib|inc)|-parallel-jobs=.*|-Rpass.*|-mllvm|-X(?:offload-linker|ptxas|arch_device)',
  '-Xclang|-mcpu=gfx.*|-fdenormal-fp-math.*|-f(?:no-)?(?:approx-func|honor-\\w+)|--ptxas-options=.*',
  '--?(?:arch|gencode|code|maxrregcount|rdc)(?:=.*)?|--?use_fast_math|-lineinfo|-G',
  '--expt-.*|--extended-lambda|--driver-mode=.*|-shared-libsan|-Qunused-arguments|--?rtlib=.*',
  '-ferror-limit=.*|-f(?:no-)?color-diagnostics|--?unwindlib=.*|--?stdlib=libstdc\\+\\+',
  '-l(?:amdhip64|hip_hcc|hiprtc|hiprtc-builtins|hsa-runtime64|cuda|cudart|nvrtc)',
);
const CODE_OBJECT = anyOf('--genco|--(?:cuda|offload)-device-only');
const FOR_PREPROCESSOR = anyOf(
  '-[IDU].*|-M.*|-i(?:nclude|system|quote|dirafter|macros).*|-Wp,.*|-Xpreprocessor',
  '-[PHC]|-d[MD]|-nostdinc.*',
);
const FOR_LINKER = anyOf(
  '-[lL].*|-Wl,.*|-Xlinker|-[Tuzsr]|-shared|-static.*|-rdynamic|-(?:no-)?pie|-fuse-ld=.*',
);

/** Replaces each `@file` by the words in it, as GCC does. */
function expandResponseFiles(args: readonly string[], within: string[] = []): string[] {
  return args.flatMap((argument) => {
    if (!argument.startsWith('@')) return [argument];
    const path = argument.slice(1);
    if (within.includes(path)) throw new Error(`the response file ${path} includes itself`);
    const bytes = readFileSync(path);
    const text = fromUtf16(bytes) ?? bytes.toString(); // A mark counts as white space.
    const words = text.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\.|[^\s"'\\])+/gs) ?? [];
    const unescaped = (part: string) => part.replace(/\\(.)/gs, '$1');
    const plain = words.map((word) =>
      word.replace(/"((?:[^"\\]|\\.)*)"|'([^']*)'|\\(.)/gs, (_, double, single, escaped) =>
        double === undefined ? (single ?? escaped) : unescaped(double),
      ),
    );
    return expandResponseFiles(plain, [...within, path]);
  });
}

/** Into what both compilers take. The kernel language needs C++17, which accepts most older code. */
function normalized(flag: string): string {
  return flag
    .replace(/^-gline-tables-only$/, '-g1')
    .replace(/^-dc$/, '-c')
    .replace(/^--std=/, '-std=')
    .replace(/^(?<dialect>-std=\w+\+\+)(?:98|03|0x|11|1y|14)$/, '$<dialect>17');
}

/** Whether a file goes to the linker, whatever `-x` says. */
export function isBinary(path: string): boolean {
  return /\.(?:o|a|so(?:\.\d+)*)$/.test(path);
}

export function parseCommandLine(args: readonly string[]): CommandLine {
  const line: CommandLine = {
    goal: 'link',
    codeObject: false,
    sources: [],
    preprocessorFlags: [],
    commonFlags: [],
    linkLine: [],
    hasInputs: false,
    keepsIntermediates: false,
  };
  const seen = new Set<string>();
  let forcedLanguage: string | undefined;

  const addInput = (path: string) => {
    line.hasInputs = true;
    // Build systems put `-x hip` among flags that they also link with.
    const language = isBinary(path) ? undefined : (forcedLanguage ?? LANGUAGES.get(extname(path)));
    const source = language && { path, language };
    if (source) line.sources.push(source);
    line.linkLine.push(source || path);
  };

  const rest = expandResponseFiles(args);
  for (let given = rest.shift(); given !== undefined; given = rest.shift()) {
    const flag = normalized(given);
    const words = [flag, ...(TAKES_VALUE.test(flag) ? rest.splice(0, 1) : [])];
    if (TAKES_VALUE.test(flag) && words.length < 2) throw new Error(`${flag} needs a value`);
    const value = words[1] ?? flag.slice(2);
    seen.add(flag);
    if (flag === '-' || !flag.startsWith('-')) addInput(flag);
    else if (CODE_OBJECT.test(flag)) line.codeObject = true;
    else if (/^--?save-temps/.test(flag)) line.keepsIntermediates = true;
    else if (GPU_ONLY.test(flag === '-l' ? flag + value : flag)) continue;
    else if (['-Xcompiler', '--compiler-options'].includes(flag))
      rest.unshift(...value.split(/[, ]+/));
    else if (flag === '-Xarch_host') rest.unshift(value);
    else if (flag.startsWith('-o')) line.output = value;
    else if (flag.startsWith('-x')) {
      forcedLanguage = HIP_LANGUAGES.has(value) ? 'hip' : value === 'none' ? undefined : value;
    } else if (FOR_PREPROCESSOR.test(flag)) line.preprocessorFlags.push(...words);
    else if (FOR_LINKER.test(flag)) line.linkLine.push(...words);
    else if (!GOALS.has(flag)) line.commonFlags.push(...words);
  }

  // With clang's spelling, `-c` is how one asks for a finished module.
  if (line.codeObject && !seen.has('--genco')) seen.delete('-c');
  line.goal = [...GOALS].find(([flag]) => seen.has(flag))?.[1] ?? 'link';
  return line;
}
