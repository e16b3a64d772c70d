// From source in memory to code in memory, for hip.compile and for hiprtc.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isBinary } from '../command-line.js';
import { build } from '../driver.js';
import { findCompiler, includeDirectory } from '../toolchain.js';
import { Cache, type CacheEntry, digest } from './cache.js';
import { aliasDefinitions, aliasOf } from './name-expressions.js';
import { readOptions } from './options.js';

/** A source, and all that goes with it. */
export interface SourceRequest {
  source: Buffer;
  /** What messages call the source; empty for a default. */
  name: string;
  headers: readonly { name: string; text: Buffer }[];
  flags: readonly string[];
  nameExpressions: readonly string[];
  /** Whether to stop at an object file, for `linkObjects`. */
  relocatable?: boolean;
  cache: boolean;
}

type Failure = 'input' | 'option' | 'compilation' | 'linking' | 'environment';

/** Code, with the symbol that it exports for each name expression, or why there is none. */
export type Outcome =
  | { failure: Failure; log: string }
  | { failure?: undefined; log: string; code: Buffer; aliases: [string, string][] };

class Refusal extends Error {
  constructor(
    readonly failure: Failure,
    log: string,
  ) {
    super(log);
  }
}

const UNKNOWN_OPTION = /^\S+: error: (unrecognized command.line option|unknown argument)/m;

function outcomeOf(make: () => CacheEntry, expressions: readonly string[] = []): Outcome {
  try {
    return { ...make(), aliases: expressions.map((one) => [one, aliasOf(one)]) };
  } catch (error) {
    const failure = error instanceof Refusal ? error.failure : 'environment';
    return { failure, log: `${(error as Error).message.trimEnd()}\n` };
  }
}

function refusingAs<T>(failure: Failure, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw new Refusal(failure, (error as Error).message);
  }
}

function inScratchFolder<T>(body: (folder: string) => T): T {
  const folder = mkdtempSync(join(resolve(tmpdir()), 'rocjs-compile-'));
  try {
    return body(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A file name that the compiler takes for a source. */
function sourceFileName(name: string): string {
  const base = basename(name);
  if (/^\.{0,2}$/.test(base)) return 'kernel.hip';
  return isBinary(base) ? `${base}.hip` : base;
}

/** The source and then its headers, by paths that stay inside a folder. */
function filesOf({ source, name, headers, nameExpressions }: SourceRequest): Map<string, Buffer> {
  const text = Buffer.concat([source, Buffer.from(aliasDefinitions(nameExpressions))]);
  const files = new Map<string, Buffer>([[sourceFileName(name), text]]);
  for (const header of headers) {
    const path = normalize(header.name);
    if (isAbsolute(path) || /^\.\.?(\/|$)/.test(path) || path.endsWith('/')) {
      const message = `a header's name must be a relative path with no '..', got '${header.name}'`;
      throw new Refusal('input', message);
    }
    if (files.get(path)?.equals(header.text) === false) {
      throw new Refusal('input', `two different files are named '${header.name}'`);
    }
    files.set(path, header.text);
  }
  return files;
}

/** The prerequisites in a dependency file for make, whose target is `code`. */
function prerequisitesIn(rules: string): string[] {
  const words =
    rules
      .replaceAll('\\\n', ' ')
      .replace(/^code:/gm, '')
      .match(/(?:\\[ #]|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

/** Also lists the files on disk that the compiler read. */
function compileFiles(files: Map<string, Buffer>, flags: readonly string[]) {
  return inScratchFolder((scratch) => {
    const folder = join(scratch, 'source/');
    const [output, dependencies] = [join(scratch, 'output'), join(scratch, 'dependencies')];
    for (const [name, text] of files) {
      mkdirSync(dirname(folder + name), { recursive: true });
      writeFileSync(folder + name, text);
    }
    const [source] = files.keys();
    const result = build([
      ...[`-I${folder}`, `-ffile-prefix-map=${folder}=`, '-iquote', '.', ...flags],
      ...['-MD', '-MF', dependencies, '-MT', 'code', '-x', 'hip', folder + source, '-o', output],
    ]);
    const log = result.log.replaceAll(folder, '');
    if (!result.ok) throw new Refusal(UNKNOWN_OPTION.test(log) ? 'option' : 'compilation', log);
    const read = prerequisitesIn(readFileSync(dependencies, 'utf8'));
    return { code: readFileSync(output), log, read: read.filter((f) => !f.startsWith(folder)) };
  });
}

/** What decides the code besides the request: the compiler, its search paths and this program. */
function toolchainIdentity(): string {
  const { CPATH, CPLUS_INCLUDE_PATH } = process.env;
  const setting = [findCompiler(), process.arch, includeDirectory, CPATH, CPLUS_INCLUDE_PATH];
  return digest(JSON.stringify(setting), readFileSync(fileURLToPath(import.meta.url)));
}

function compileOrFind(request: SourceRequest): CacheEntry {
  const files = filesOf(request);
  const { flags, identity } = refusingAs('option', () => readOptions(request.flags));
  const mode = ['--genco', '-D__HIPCC_RTC__', ...(request.relocatable ? ['-c'] : [])];
  const cache = request.cache && identity ? Cache.open() : undefined;
  const key = digest(toolchainIdentity(), `${mode}`, identity ?? '', ...[...files].flat());
  const found = cache?.find(key);
  if (found) return found;
  const start = Date.now();
  const { read, ...entry } = compileFiles(files, [...mode, ...flags]);
  cache?.store(key, entry, read, start);
  return entry;
}

/** Compiles a source into a code object, or finds that in the cache. Never throws. */
export function compileSource(request: SourceRequest): Outcome {
  return outcomeOf(() => compileOrFind(request), request.nameExpressions);
}

/** Links relocatable code into a code object. Never throws. */
export function linkObjects(objects: readonly Buffer[]): Outcome {
  return outcomeOf(() =>
    inScratchFolder((folder) => {
      if (objects.length === 0) throw new Refusal('input', 'there is nothing to link');
      const inputs = objects.map((object, at) => {
        const path = join(folder, `input-${at + 1}.o`);
        writeFileSync(path, object);
        return path;
      });
      const output = join(folder, 'output');
      const result = build(['--genco', ...inputs, '-o', output]);
      const log = result.log.replaceAll(`${folder}/`, '');
      if (!result.ok) throw new Refusal('linking', log);
      return { code: readFileSync(output), log };
    }),
  );
}
