// The names that a program declares itself, which may well look like CUDA's: `cudaStatus`, `CUDA_CHECK`.
import type { Token } from '@rocjs/hip-runtime/compiler';

/** A name after `*` or `&` is only `likely` to be declared there: it may be an operand. */
export type Evidence = 'certain' | 'likely';
export type OwnNames = Map<string, Evidence>;

/** Words after which a name is being used. After any other word, such as a type, it is declared. */
const BEFORE_A_USE = new Set(
  `return else case do throw new delete sizeof typedef typename using const constexpr volatile
   static extern inline friend virtual mutable register thread_local public private protected
   and or not defined if elif ifdef ifndef undef pragma struct class union enum`.split(/\s+/),
);
const TAGS = new Set(['struct', 'class', 'union', 'enum']);

const isTypeWord = (token: Token | undefined) =>
  token?.kind === 'identifier' &&
  !BEFORE_A_USE.has(token.spelling) &&
  !/^__\w+__$/.test(token.spelling);

function evidenceAt(code: readonly Token[], at: number): Evidence | undefined {
  const [beforeThat, before, token, after] = [-2, -1, 0, 1].map((step) => code[at + step]);
  if (!before || !token || before.directive !== token.directive) return undefined;
  if (token.directive === 'define') {
    if (before.spelling === 'define') return 'certain';
    if (beforeThat?.spelling === 'define') return undefined;
  }
  if (TAGS.has(before.spelling))
    return /^[{:]$/.test(after?.spelling ?? '') ? 'certain' : undefined;
  // Anything may precede a type or a call at the start of a line, such as a macro with no semicolon.
  if (isTypeWord(before) && after?.kind === 'punctuator' && !/^[*&]/.test(after.spelling)) {
    return before.line === token.line ? 'certain' : 'likely';
  }
  const afterPointer = /^[*&]$/.test(before.spelling) && /[\w*>]$/.test(beforeThat?.spelling ?? '');
  return afterPointer || before.spelling === '>' ? 'likely' : undefined;
}

/** Adds what `code`, a file's tokens without trivia, declares. */
export function collectOwnNames(code: readonly Token[], own: OwnNames): void {
  code.forEach(({ kind, spelling }, at) => {
    if (kind !== 'identifier' || own.get(spelling) === 'certain') return;
    const evidence = evidenceAt(code, at);
    if (evidence) own.set(spelling, evidence);
  });
}
