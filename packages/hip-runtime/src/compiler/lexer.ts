/** What a token is. `other` is a stray character, or a quote left open and the rest of its line. */
export type TokenKind =
  | 'whitespace'
  | 'newline'
  | 'comment'
  | 'identifier'
  | 'number'
  | 'string'
  | 'character'
  | 'header-name'
  | 'punctuator'
  | 'other';

/** A C++ preprocessing token, or what lies between two of them. */
export interface Token {
  readonly kind: TokenKind;
  /** Exactly as in the source. */
  readonly text: string;
  /** As the compiler reads it: `text` without line splices. */
  readonly spelling: string;
  /** Where `text` starts in the source. Lines and columns count from 1. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  /**
   * The name of the directive that the token is part of, from the `#` up to the newline: `define`,
   * `include`, or the empty string where it has no name, as in a line marker.
   */
  readonly directive: string | undefined;
}

type Draft = { -readonly [Field in keyof Token]: Token[Field] };

const SPLICE = /\\[ \t]*(?:\r\n?|\n)/g;
const LINE_END = /\r\n?|\n/g;
const RAW_STRING_START = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\(/y;
const HEADER_NAME = /<[^<>\r\n]*>|"[^"\r\n]*"/y;
const INCLUDES = new Set(['include', 'include_next', 'import']);

/** Tried in order. Each either fails within a line or consumes what it has scanned. */
const RULES: readonly (readonly [TokenKind, RegExp])[] = [
  ['whitespace', /[ \t\f\v\ufeff]+/y],
  ['newline', /\r\n?|\n/y],
  ['comment', /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/y],
  ['string', /(?:u8|[uUL])?"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/y],
  ['character', /(?:u8|[uUL])?'[^'\\\r\n]*(?:\\[^\r\n][^'\\\r\n]*)*'/y],
  ['identifier', /[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*/y],
  ['number', /\.?\d(?:[eEpP][+-]|'?\w|\.)*/y],
  [
    'punctuator',
    /<=>|<<=|>>=|\.\.\.|->\*?|::|\.\*|##|\+\+|--|<<|>>|&&|\|\||[-+*/%^&|=!<>]=?|[{}[\]()#;:?.~,]/y,
  ],
  ['other', /["'][^\r\n]*|[\s\S]/y],
];

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function scan(text: string, at: number, expectsHeader: boolean): [TokenKind, number] {
  if (expectsHeader && matchAt(HEADER_NAME, text, at)) {
    return ['header-name', HEADER_NAME.lastIndex];
  }
  const raw = matchAt(RAW_STRING_START, text, at);
  if (raw) {
    const closing = `)${raw[1]}"`;
    const end = text.indexOf(closing, RAW_STRING_START.lastIndex);
    return end < 0 ? ['other', text.length] : ['string', end + closing.length];
  }
  for (const [kind, pattern] of RULES) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return [kind, pattern.lastIndex];
  }
  throw new Error('the last rule matches any character');
}

/** Whether a token means nothing to the compiler: white space, a newline or a comment. */
export function isTrivia(token: Token): boolean {
  return token.kind === 'whitespace' || token.kind === 'newline' || token.kind === 'comment';
}

/** Fills in `directive` as tokens arrive, and knows where a header name may come next. */
class DirectiveTracker {
  expectsHeader = false;
  #atLineStart = true;
  #name: string | undefined;
  /** The `#` and what follows it, until the name is known. */
  #unnamed: Draft[] = [];
  #previous = '';

  add(token: Draft): void {
    if (token.kind === 'newline') {
      this.#atLineStart = true;
      this.#name = undefined;
      this.#unnamed = [];
      this.expectsHeader = false;
      return;
    }
    if (isTrivia(token)) {
      if (this.#unnamed.length > 0) this.#unnamed.push(token);
    } else {
      this.#read(token);
    }
    token.directive = this.#name;
  }

  #read(token: Draft): void {
    this.expectsHeader = this.#previous === '__has_include' && token.spelling === '(';
    if (this.#atLineStart && token.spelling === '#') {
      this.#name = '';
      this.#unnamed = [token];
    } else if (this.#unnamed.length > 0) {
      this.#name = token.kind === 'identifier' ? token.spelling : '';
      for (const earlier of this.#unnamed) earlier.directive = this.#name;
      this.#unnamed = [];
      this.expectsHeader = INCLUDES.has(this.#name);
    }
    this.#atLineStart = false;
    this.#previous = token.spelling;
  }
}

/**
 * Splits C++ source into tokens, in linear time. Nothing is lost and nothing is refused: the
 * tokens' texts, joined, are the source. Punctuators are the standard's, so `<<<` is `<<` and `<`.
 */
export function tokenize(source: string): Token[] {
  const spliced = source.replace(SPLICE, '');
  const splices = [...source.matchAll(SPLICE)];
  const lineStarts = Array.from(source.matchAll(LINE_END), (end) => end.index + end[0].length);
  const directives = new DirectiveTracker();
  const tokens: Draft[] = [];
  let offset = 0;
  let line = 0;
  let nextSplice = 0;

  const emit = (kind: TokenKind, spelling: string, end: number) => {
    while ((lineStarts[line] ?? Infinity) <= offset) line++;
    const column = offset - (lineStarts[line - 1] ?? 0) + 1;
    const text = source.slice(offset, end);
    const token = { kind, text, spelling, offset, line: line + 1, column, directive: undefined };
    directives.add(token);
    tokens.push(token);
    offset = end;
  };

  for (let at = 0; offset < source.length; ) {
    let splice = splices[nextSplice];
    if (splice?.index === offset) {
      emit('whitespace', '', offset + splice[0].length);
      nextSplice++;
      continue;
    }
    const [kind, stop] = scan(spliced, at, directives.expectsHeader);
    let end = offset + stop - at;
    for (; splice && splice.index < end; splice = splices[++nextSplice]) end += splice[0].length;
    emit(kind, spliced.slice(at, stop), end);
    at = stop;
  }
  return tokens;
}
