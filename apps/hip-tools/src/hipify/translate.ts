// Translates one CUDA source text.
import { isTrivia, type Token, tokenize } from '@rocjs/hip-runtime/compiler';
import { hipHeaderFor, isCudaHeader, RUNTIME_HEADER } from './headers.js';
import { findLaunches, rewriteAsCall } from './launches.js';
import { looksLikeCuda } from './names.js';
import { overloadAt } from './overloads.js';
import { collectOwnNames, type OwnNames } from './own-names.js';
import { categoryOf, Statistics } from './statistics.js';
import type { Vocabulary } from './vocabulary.js';

export interface Settings {
  vocabulary: Vocabulary;
  /** Names never to warn about. */
  whitelist: ReadonlySet<string>;
  /** Whether `<<<>>>` becomes `hipLaunchKernelGGL`. */
  launchesAsCalls: boolean;
}

/** What surrounds a source file. */
export interface Surroundings {
  /** What the program's other files declare. */
  ownNames: OwnNames;
  /** Whether `#include "header"` names a file of the program's. */
  hasHeader(header: string): boolean;
}

export interface Warning {
  line: number;
  message: string;
}

export interface Translation {
  text: string;
  warnings: Warning[];
  statistics: Statistics;
}

const BUILT_INS = /^(threadIdx|blockIdx|blockDim|gridDim|warpSize|__syncthreads)$/;
const QUALIFIERS = /^__(global|device|shared|constant|managed|host)__$/;
/** These say how Windows calls a function, and elsewhere nothing. */
const CALLING_CONVENTIONS = /^(CUDART_CB|CUDA_CB|CUDARTAPI|CUDAAPI)$/;
const ASSEMBLY = /^(asm|__asm|__asm__)$/;

class Translator {
  readonly warnings: Warning[] = [];
  readonly statistics = new Statistics();
  /** The HIP headers that the result includes. */
  readonly #included = new Set<string>();
  readonly #own: OwnNames;
  #usesKernelLanguage = false;

  constructor(
    private readonly code: readonly Token[],
    private readonly settings: Settings,
    private readonly surroundings: Surroundings,
  ) {
    this.#own = new Map(surroundings.ownNames);
    collectOwnNames(code, this.#own);
  }

  /** The new text of each token. */
  run(): string[] {
    const texts = this.code.map((token, at) => {
      if (token.kind === 'header-name') return this.#header(token);
      const isProse = token.directive === 'error' || token.directive === 'warning';
      return token.kind === 'identifier' && !isProse ? this.#name(token, at) : token.text;
    });
    for (const launch of findLaunches(this.code)) {
      this.#usesKernelLanguage = true;
      this.statistics.countLaunch(launch.name);
      if (this.settings.launchesAsCalls) rewriteAsCall(this.code, launch, texts);
    }
    return texts;
  }

  /** nvcc includes the runtime's header unasked. HIP compilers do not. */
  get lacksRuntimeHeader(): boolean {
    if (this.#included.has(RUNTIME_HEADER)) return false;
    return this.#usesKernelLanguage || (this.statistics.references > 0 && !this.#included.size);
  }

  #warn({ line }: Token, message: string): void {
    this.warnings.push({ line, message });
  }

  #header(token: Token): string {
    const header = token.spelling.slice(1, -1);
    if (/^(hip|roctracer)\//.test(header)) this.#included.add(header);
    const isOwn = token.spelling.startsWith('"') && this.surroundings.hasHeader(header);
    if (isOwn || !isCudaHeader(header)) return token.text;
    const replacement = hipHeaderFor(header);
    if (!replacement || !this.settings.vocabulary.headers.has(replacement)) {
      this.#warn(token, `no HIP header here stands for ${token.spelling}`);
      return token.text;
    }
    this.#included.add(replacement);
    this.statistics.count('other');
    return token.spelling.replace(header, replacement);
  }

  #name(token: Token, at: number): string {
    const name = token.spelling;
    if (BUILT_INS.test(name)) this.statistics.count('builtin');
    if (BUILT_INS.test(name) || QUALIFIERS.test(name)) this.#usesKernelLanguage = true;
    if (ASSEMBLY.test(name) && this.#usesKernelLanguage) {
      this.#warn(token, 'inline assembly is left as it is; PTX does not compile as HIP');
    }
    if (CALLING_CONVENTIONS.test(name) && !this.#own.has(name) && !this.#isAskedAbout(at))
      return '';
    // HIP has no number for the architecture, but does tell the device's pass from the host's.
    if (name === '__CUDA_ARCH__' && this.#isAskedAbout(at)) return '__HIP_DEVICE_COMPILE__';
    const hipName = overloadAt(this.code, at) ?? this.settings.vocabulary.names.find(name);
    if (hipName && !this.#keepsOwnName(name, hipName, at)) {
      this.statistics.count(categoryOf(hipName));
      return hipName;
    }
    if (looksLikeCuda(name) && !this.#own.has(name) && !this.settings.whitelist.has(name)) {
      this.#warn(token, `no HIP name here stands for '${name}'`);
    }
    return token.text;
  }

  /** Whether a directive asks if the name is defined, and makes no other use of it. */
  #isAskedAbout(at: number): boolean {
    const { directive = '', line, spelling } = this.code[at] as Token;
    if (/^(ifn?def|undef)$/.test(directive)) return true;
    const before = this.code[at - (this.code[at - 1]?.spelling === '(' ? 2 : 1)];
    if (before?.spelling !== 'defined') return false;
    return (
      this.code.filter((token) => token.line === line && token.spelling === spelling).length < 2
    );
  }

  /**
   * What a program declares keeps its name, unless it redeclares or wraps a name of the runtime.
   * `cudaError` may be a variable in one place and CUDA's type in another.
   */
  #keepsOwnName(name: string, hipName: string, at: number): boolean {
    if (this.#own.get(name) !== 'certain' || hipName === name.replace(/^cuda/, 'hip')) return false;
    return !(hipName.endsWith('_t') && this.code[at + 1]?.kind === 'identifier');
  }
}

export function translate(
  source: string,
  settings: Settings,
  surroundings: Surroundings,
): Translation {
  const tokens = tokenize(source);
  const code = tokens.filter((token) => !isTrivia(token));
  const translator = new Translator(code, settings, surroundings);
  const texts = translator.run().values();
  const body = tokens.map((token) => (isTrivia(token) ? token.text : texts.next().value)).join('');

  const { warnings, statistics, lacksRuntimeHeader } = translator;
  statistics.warnings = warnings.length;
  statistics.lines = tokens.at(-1)?.line ?? 0;
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const include = lacksRuntimeHeader ? `#include <${RUNTIME_HEADER}>${lineEnd}` : '';
  return { text: include + body, warnings, statistics };
}
