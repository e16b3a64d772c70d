import { createRequire } from 'node:module';
import { badArgument } from '../arguments.js';
import type * as Compiler from '../compiler/index.js';
import { HipError } from '../errors.js';
import { gpu } from '../platform.js';
import { checkMembers } from './launch.js';
import { load } from './load.js';
import type { Module } from './module.js';

/** How to compile a source. */
export interface CompileOptions {
  /** What messages call the source. Default `kernel.hip`. */
  name?: string;
  /** The text of each header that it includes, by the name in the `#include`. */
  headers?: Readonly<Record<string, string>>;
  /** For the compiler, as hipcc or hiprtc takes them: `-DTILE=16`, `-I`, `-O2`, `-std=c++20`. */
  flags?: readonly string[];
  /** Kernels and variables by their C++ names. `scale<float>` instantiates that template. */
  nameExpressions?: readonly string[];
  /** Whether to use the cache on disk. Default true. */
  cache?: boolean;
}

/** The source has errors. Its status is `'compilation'`. */
export class CompileError extends HipError {
  /** What the compiler said, by the source's own name and lines. */
  readonly log: string;

  constructor(log: string) {
    super('compilation', `compile: the source does not compile:\n${log}`.trimEnd());
    this.log = log;
  }
}

const fn = 'compile';
const OPTIONS = ['name', 'headers', 'flags', 'nameExpressions', 'cache'];

function checkText(name: string, value: unknown): string {
  if (typeof value === 'string' && !value.includes('\0')) return value;
  throw badArgument(fn, name, 'a string with no null character', value);
}

function checkTexts(name: string, value: unknown): string[] {
  if (!Array.isArray(value)) throw badArgument(fn, name, 'a list of strings', value);
  return Array.from(value, (text, at) => checkText(`${name}[${at}]`, text));
}

function checkRequest(source: unknown, given: unknown): Compiler.SourceRequest {
  const options = Array.isArray(given) ? { flags: given } : given;
  const members = checkMembers(fn, 'options', options, OPTIONS);
  const { name = '', headers = {}, flags = [], nameExpressions = [], cache = true } = members;
  if (typeof cache !== 'boolean') throw badArgument(fn, 'cache', 'true or false', cache);
  if (Object.prototype.toString.call(headers) !== '[object Object]') {
    throw badArgument(fn, 'headers', 'an object of texts by name', headers);
  }
  return {
    source: Buffer.from(checkText('source', source)),
    name: checkText('name', name),
    headers: Object.entries(headers as object).map(([header, text]) => ({
      name: checkText("a header's name", header),
      text: Buffer.from(checkText(`headers['${header}']`, text)),
    })),
    flags: checkTexts('flags', flags),
    nameExpressions: checkTexts('nameExpressions', nameExpressions),
    cache,
  };
}

/**
 * Compiles HIP C++ with the system's C++ compiler, or finds it in the cache, and loads it. On a GPU
 * hiprtc or NVRTC compiles it. The source need not include `hip_runtime.h`. A list for `options`
 * is its `flags`.
 */
export function compile(source: string, options: CompileOptions | readonly string[] = {}): Module {
  const request = checkRequest(source, options);
  const compiler = (): typeof Compiler => createRequire(import.meta.url)('./compiler.cjs');
  const outcome = gpu()?.compile(request) ?? compiler().compileSource(request);
  if (!outcome.failure) return load(fn, outcome);
  if (outcome.failure === 'compilation') throw new CompileError(outcome.log);
  const status = outcome.failure === 'environment' ? 'not_supported' : 'invalid_value';
  throw new HipError(status, `${fn}: ${outcome.log.trimEnd()}`);
}
