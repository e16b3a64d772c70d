// The steps of a build: preprocess, translate, compile and link.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { type CommandLine, parseCommandLine, type Source } from './command-line.js';
import { fromUtf16 } from './encoding.js';
import {
  compileFlags,
  dependencyFile,
  isSanitized,
  type Library,
  linkFlags,
  preprocessorFlags,
} from './flags.js';
import { findCompiler } from './toolchain.js';
import {
  DEVICE_PASS_MACRO,
  mergePasses,
  needsRuntimeHeader,
  tellsPassesApart,
  translate,
} from './translate/index.js';

/** What a build is given besides its arguments. */
export interface BuildOptions {
  /** Packages whose headers and libraries programs may use, besides the runtime's. */
  libraries?: readonly Library[];
}

/** How a build ended. */
export interface BuildResult {
  ok: boolean;
  /** The compiler's diagnostics. */
  log: string;
}

/** A step has failed, and the compiler has said why. */
class StepFailure extends Error {
  constructor(readonly status: number) {
    super(`the compiler exited with status ${status}`);
  }
}

const RUNTIME_HEADER = ['-include', 'hip/hip_runtime.h'];
const HOST_PASS_ONLY = `the code for ${DEVICE_PASS_MACRO} does not compile for the CPU, so kernels run without it`;
const STOPS = {
  preprocess: { flag: '-E', extension: undefined },
  check: { flag: '-fsyntax-only', extension: undefined },
  assembly: { flag: '-S', extension: '.s' },
  object: { flag: '-c', extension: '.o' },
} as const;

const stem = (path: string) => basename(path, extname(path));
const outputFlags = (path: string | undefined) => (path === undefined ? [] : ['-o', path]);

/** What to give the compiler as its standard input, for a source that it cannot read by name. */
function pipedText({ path }: Source): Buffer | string | undefined {
  // A pipe, as from <(command), can be read only once.
  if (path !== '-' && !statSync(path).isFile()) return undefined;
  const bytes = readFileSync(path === '-' ? 0 : path);
  const text = fromUtf16(bytes);
  if (path === '-') return text ?? bytes;
  return text === undefined ? undefined : `#line 1 ${JSON.stringify(path)}\n${text}`;
}

class Build {
  /** What the steps have printed, if that is being kept. */
  log: string | undefined;
  readonly #compiler = findCompiler();
  readonly #line: CommandLine;
  readonly #libraries: readonly Library[];
  /** The names of the intermediate files that are kept. */
  readonly #kept = new Set<string>();
  #scratch: string | undefined;
  #files = 0;
  /** The standard input of the steps for the current source. */
  #input: Buffer | string | undefined;

  constructor(args: readonly string[], { libraries = [] }: BuildOptions, log?: string) {
    this.#line = parseCommandLine(args);
    this.#libraries = libraries;
    this.log = log;
  }

  /** Returns the exit status. */
  run(): number {
    try {
      this.#build();
      return 0;
    } catch (error) {
      if (error instanceof StepFailure) return error.status;
      throw error;
    } finally {
      if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
    }
  }

  #build(): void {
    const { goal, output, sources, commonFlags, linkLine, hasInputs } = this.#line;
    // A question such as -dumpversion is the compiler's to answer.
    if (!hasInputs && commonFlags.some((flag) => /^(?:-v$|-dump|--?print-)/.test(flag))) {
      this.#step(commonFlags);
      return;
    }
    this.#checkFiles();
    if (goal === 'link' || goal === 'archive') {
      const inputs = linkLine.map((item) =>
        typeof item === 'string' ? item : this.#compileToLink(item),
      );
      if (goal === 'archive') this.#archive(inputs, output ?? 'a.out');
      else this.#link(inputs);
      return;
    }
    const { flag, extension } = STOPS[goal];
    for (const source of sources) {
      const target = output ?? (extension && stem(source.path) + extension);
      this.#compile(source, flag, target, target);
    }
  }

  #link(inputs: string[]): void {
    const { commonFlags, output } = this.#line;
    const own = linkFlags(this.#line, this.#libraries);
    this.#step([...commonFlags, ...inputs, ...own, ...outputFlags(output)]);
  }

  #archive(inputs: string[], output: string): void {
    // ar would keep its old members. A device, such as /dev/null, is not ours to remove.
    if (statSync(output, { throwIfNoEntry: false })?.isFile()) rmSync(output);
    this.#step(['rcs', output, ...inputs.filter((input) => input.endsWith('.o'))], 'ar');
  }

  /** The compiler cannot see these mistakes, because it gets one intermediate file at a time. */
  #checkFiles(): void {
    const { goal, output, sources, hasInputs } = this.#line;
    if (!hasInputs) throw new Error('no input files');
    const joins = goal === 'link' || goal === 'archive';
    if (!joins && sources.length === 0) {
      throw new Error('none of the inputs is a source file; name its language with -x hip');
    }
    if (!joins && output !== undefined && sources.length > 1) {
      throw new Error('-o names one file, but without linking each source makes its own');
    }
    for (const { path } of sources.filter((source) => source.path !== '-')) {
      if (!existsSync(path)) throw new Error(`${path}: no such file`);
      if (output && output !== '/dev/null' && existsSync(output)) {
        if (realpathSync(output) === realpathSync(path)) {
          throw new Error(`the output would overwrite the source file ${path}`);
        }
      }
    }
  }

  #compileToLink(source: Source): string {
    const object = this.#intermediate(source, '.o');
    this.#compile(source, '-c', object, this.#line.output);
    return object;
  }

  /** `product` is what a dependency file says is made from the source. */
  #compile(source: Source, stop: string, target?: string, product?: string): void {
    const flags = compileFlags(this.#line, source, this.#compiler);
    const reading = [...flags, ...preprocessorFlags(this.#line, source, this.#libraries, product)];
    const isHip = source.language === 'hip';
    this.#input = pipedText(source);
    const from = this.#input === undefined ? [source.path] : ['-iquote', dirname(source.path), '-'];
    const input = ['-x', isHip ? 'c++' : source.language, ...from];
    // nvcc includes the runtime's header by itself, and CUDA programs count on that.
    const implied = isHip && (this.#line.codeObject || extname(source.path) === '.cu');
    if (implied) reading.push(...RUNTIME_HEADER);
    if (!isHip || stop === '-E') {
      this.#step([...reading, stop, ...input, ...outputFlags(target)]);
      return;
    }

    const file = this.#intermediate(source, '.ii');
    const compile = [...flags, '-x', 'c++-cpp-output', file];
    this.#translate(source, file, [...reading, '-E', ...input, '-o', file], compile);
    this.#step([...compile, stop, ...outputFlags(target)]);
  }

  /** Leaves C++ in `file`, which the arguments `preprocess` write and `compile` read. */
  #translate(source: Source, file: string, preprocess: string[], compile: string[]): void {
    const read = () => readFileSync(file, 'latin1');
    const options = { sanitized: isSanitized(this.#line), codeObject: this.#line.codeObject };
    const write = (text: string) => writeFileSync(file, translate(text, options), 'latin1');

    this.#step(preprocess);
    if (needsRuntimeHeader(read())) {
      preprocess.unshift(...RUNTIME_HEADER);
      this.#step(preprocess);
    }
    const hostPass = read();
    let merged = false;
    if (tellsPassesApart(hostPass) || this.#input?.includes(DEVICE_PASS_MACRO)) {
      // The device's side may have AMD's assembly, or need what only its own pass declares.
      merged = this.#devicePass(preprocess);
      if (merged) write(mergePasses(hostPass, read()));
      merged &&= this.#succeeds([...compile, '-fsyntax-only']);
      if (!merged) this.#say(`${source.path}: warning: ${HOST_PASS_ONLY}`);
    }
    if (!merged) write(hostPass);
  }

  /** Preprocesses again. The dependency file then has a rule for each pass. */
  #devicePass(preprocess: string[]): boolean {
    const file = dependencyFile(preprocess);
    const isKept = file !== undefined && statSync(file, { throwIfNoEntry: false })?.isFile();
    const hostRule = isKept ? readFileSync(file) : '';
    const succeeded = this.#succeeds([...preprocess, `-D${DEVICE_PASS_MACRO}`]);
    if (isKept) appendFileSync(file, hostRule);
    return succeeded;
  }

  #spawn(command: string, args: string[], output: 'inherit' | 'pipe' | 'ignore') {
    const input = args.includes('-') ? this.#input : undefined;
    return spawnSync(command, args, {
      input,
      stdio: [input === undefined ? output : 'pipe', output, output],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  }

  #succeeds(args: string[]): boolean {
    return this.#spawn(this.#compiler.command, args, 'ignore').status === 0;
  }

  #say(message: string): void {
    if (this.log === undefined) console.error(message);
    else this.log += `${message}\n`;
  }

  #intermediate(source: Source, extension: string): string {
    if (this.#line.keepsIntermediates) {
      // Sources in different folders may share a name.
      const base = basename(source.path);
      let name = base + extension;
      for (let n = 2; this.#kept.has(name); n++) name = `${base}-${n}${extension}`;
      this.#kept.add(name);
      return name;
    }
    this.#scratch ??= mkdtempSync(join(tmpdir(), 'hipcc-'));
    return join(this.#scratch, `${stem(source.path)}-${this.#files++}${extension}`);
  }

  #step(args: string[], command = this.#compiler.command): void {
    if (Number(process.env.HIPCC_VERBOSE) > 0) console.error('hipcc-cmd:', command, ...args);
    const step = this.#spawn(command, args, this.log === undefined ? 'inherit' : 'pipe');
    if (step.error) throw new Error(`cannot run ${command}: ${step.error.message}`);
    if (step.signal) throw new Error(`${command} was ended by ${step.signal}`);
    if (this.log !== undefined) this.log += step.stdout + step.stderr;
    if (step.status) throw new StepFailure(step.status);
  }
}

/**
 * Does what `hipcc` does with these arguments, printing the compiler's messages, and returns the
 * exit status. Throws if the arguments are wrong or there is no compiler.
 */
export function runHipcc(args: readonly string[], options: BuildOptions = {}): number {
  return new Build(args, options).run();
}

/** As `runHipcc`, but returns the messages instead of printing them. */
export function build(args: readonly string[], options: BuildOptions = {}): BuildResult {
  const steps = new Build(args, options, '');
  return { ok: steps.run() === 0, log: steps.log ?? '' };
}
