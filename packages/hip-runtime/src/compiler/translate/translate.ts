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
import { registerSymbols, removeRepeatedShared, translateShared } from './variables.js';

const INLINE = ['inline', '__inline__', '__inline'];
const MEMORY_SPACES = new Set(['__device__', '__constant__', '__managed__']);

class Translator {
  readonly #unit: Unit;
  readonly #sanitized: boolean;
  readonly #volatiles: Set<string>;
  readonly #externShared = new Set<string>();
  #kernel: Span | undefined;
  /** Where the latest of each ends: device function, one that is not also the host's, and braces. */
  #deviceEnd = 0;
  #deviceOnlyEnd = 0;
  #localEnd = 0;
  #registeredStart = -1;

  constructor(unit: Unit, sanitized: boolean) {
    this.#unit = unit;
    this.#sanitized = sanitized;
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
      translateShared(unit, index, { kernel, sanitized: this.#sanitized });
    } else if (word === '__global__') {
      this.#kernel = translateKernel(unit, index);
      this.#enterDeviceCode(start, this.#kernel, true);
    } else if (word === '__device__') {
      this.#enterDeviceCode(start, functionBody(unit, index), !unit.has(specifiers, '__host__'));
    }
    if (MEMORY_SPACES.has(word) && index >= this.#localEnd && start !== this.#registeredStart) {
      this.#registeredStart = start;
      registerSymbols(unit, index);
    }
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
export function translate(preprocessed: string, { sanitized = false } = {}): string {
  const unit = new Unit(preprocessed);
  new Translator(unit, sanitized).run();
  // These are hints in a dialect that only AMD's compiler takes in all its forms.
  return unit.toString().replace(/^[ \t]*#[ \t]*pragma[ \t]+(?:no)?unroll\b.*/gm, '');
}

/** Whether preprocessed text has device code but not the header that its translation needs. */
export function needsRuntimeHeader(preprocessed: string): boolean {
  return !preprocessed.includes('hip/language/kernel.h"') && HIP_SYNTAX.test(preprocessed);
}
