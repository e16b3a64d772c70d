// Turns preprocessed HIP into C++. Working after the preprocessor, it sees launches and qualifiers
// wherever macros and headers have put them.
import { ASSEMBLY_KEYWORDS, translateAssembly } from './assembly.js';
import { declarationStart, functionBody, HIP_QUALIFIERS } from './declarations.js';
import {
  keepWarpsInStep,
  promoteThreadIndex,
  useDeviceClock,
  volatileNames,
  yieldWhilePolling,
} from './device-code.js';
import { opensLaunch, SUPPORT, translateKernel, translateLaunch } from './kernels.js';
import { HIP_SYNTAX, type Span, Unit } from './unit.js';
import {
  defineExternTexture,
  lateSymbolName,
  registerAtUse,
  registerSymbols,
  removeRepeatedShared,
  translateShared,
} from './variables.js';

const INLINE = ['inline', '__inline__', '__inline'];
const SYMBOL_FUNCTION = /^hip\w*Symbol/;
const MEMORY_SPACES = new Set(['__device__', '__constant__', '__managed__']);

export interface TranslationOptions {
  /** Whether AddressSanitizer is to watch the code. */
  sanitized?: boolean;
  /** Whether it becomes a module. */
  codeObject?: boolean;
}

class Translator {
  readonly #unit: Unit;
  readonly #options: TranslationOptions;
  readonly #volatiles: Set<string>;
  readonly #externShared = new Set<string>();
  readonly #lateSymbols = new Set<string>();
  #kernel: Span | undefined;
  /** Where the latest of each ends: device function, one that is not also the host's, and braces. */
  #deviceEnd = 0;
  #deviceOnlyEnd = 0;
  #localEnd = 0;
  #registeredStart = -1;

  constructor(unit: Unit, options: TranslationOptions) {
    this.#unit = unit;
    this.#options = options;
    this.#volatiles = volatileNames(unit, { start: 0, end: unit.length });
  }

  run(): void {
    const unit = this.#unit;
    for (let index = 0; index < unit.length; index++) {
      const word = unit.at(index);
      if (HIP_QUALIFIERS.has(word)) this.#qualifier(index, word);
      else if (word === '__launch_bounds__')
        unit.remove({ start: index, end: unit.skip(index + 1) });
      else if (word === '{') this.#openBrace(index);
      else if (word === 'extern') this.#extern(index);
      else if (SYMBOL_FUNCTION.test(word)) registerAtUse(unit, index, this.#lateSymbols);
      else if (word === 'threadIdx') promoteThreadIndex(unit, index);
      else if (opensLaunch(unit, index)) translateLaunch(unit, index);
      else if (index < this.#deviceEnd) this.#deviceWord(index, word);
    }
  }

  #qualifier(index: number, word: string): void {
    const unit = this.#unit;
    const start = declarationStart(unit, index);
    const specifiers = { start, end: unit.seek(index, ['(', '{', ';']) };
    if (word === '__noinline__') {
      const isAttribute = ['(', ',', '::'].includes(unit.at(index - 1));
      if (!isAttribute) unit.replace(index, '__attribute__((noinline))');
      return;
    }
    const inlines = word === '__forceinline__' && !unit.has(specifiers, ...INLINE);
    unit.replace(index, inlines ? 'inline' : '');

    if (word === '__shared__') {
      if (removeRepeatedShared(unit, index, this.#externShared)) return;
      const kernel = index < (this.#kernel?.end ?? 0) ? this.#kernel : undefined;
      translateShared(unit, index, { kernel, sanitized: this.#options.sanitized });
    } else if (word === '__global__') {
      this.#kernel = translateKernel(unit, index);
      this.#enterDeviceCode(start, this.#kernel, true);
    } else if (word === '__device__') {
      this.#enterDeviceCode(start, functionBody(unit, index), !unit.has(specifiers, '__host__'));
    }
    if (MEMORY_SPACES.has(word) && index >= this.#localEnd && start !== this.#registeredStart) {
      this.#registeredStart = start;
      const late = lateSymbolName(unit, index);
      if (late === undefined) registerSymbols(unit, index);
      else this.#lateSymbols.add(late);
    }
  }

  #extern(index: number): void {
    const isTexture = this.#unit.at(index + 1) === 'texture' && this.#unit.at(index + 2) === '<';
    if (isTexture && this.#options.codeObject) defineExternTexture(this.#unit, index);
  }

  #enterDeviceCode(start: number, body: Span | undefined, deviceOnly: boolean): void {
    if (!body || body.end <= this.#deviceEnd) return;
    this.#deviceEnd = body.end;
    if (!deviceOnly) return;
    this.#deviceOnlyEnd = body.end;
    keepWarpsInStep(this.#unit, { start, end: body.end }, body);
  }

  #deviceWord(index: number, word: string): void {
    if (word === '__assert_fail') this.#unit.replace(index, `${SUPPORT}::assertion_failed`);
    if (ASSEMBLY_KEYWORDS.has(word)) translateAssembly(this.#unit, index);
    if (index >= this.#deviceOnlyEnd) return;
    if (word === 'clock') useDeviceClock(this.#unit, index);
    if (word === 'while') yieldWhilePolling(this.#unit, index, this.#volatiles);
  }

  /** Inside any braces but those of a namespace or `extern "C"`, a variable is not a symbol. */
  #openBrace(index: number): void {
    if (index < this.#localEnd) return;
    const unit = this.#unit;
    let name = index - 1;
    while (unit.at(name) !== 'namespace' && (unit.isName(name) || unit.at(name) === '::')) name--;
    const isLinkage = unit.isLiteral(index - 1) && unit.at(index - 2) === 'extern';
    if (unit.at(name) !== 'namespace' && !isLinkage) this.#localEnd = unit.partner(index);
  }
}

/** Translates the output of the preprocessor. Every token stays on its line. */
export function translate(preprocessed: string, options: TranslationOptions = {}): string {
  const unit = new Unit(preprocessed);
  new Translator(unit, options).run();
  // These are hints in a dialect that only AMD's compiler takes in all its forms.
  return unit.toString().replace(/^[ \t]*#[ \t]*pragma[ \t]+(?:no)?unroll\b.*/gm, '');
}

/** Whether preprocessed text has device code but not the header that its translation needs. */
export function needsRuntimeHeader(preprocessed: string): boolean {
  return !preprocessed.includes('hip/language/kernel.h"') && HIP_SYNTAX.test(preprocessed);
}
