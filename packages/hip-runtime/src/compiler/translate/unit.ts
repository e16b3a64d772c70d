// A preprocessed source file, as tokens that can be rewritten without moving any line.
import { isTrivia, type Token, tokenize } from '../lexer.js';

/** The tokens from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

const LINE_MARKER = /^# \d+ ("(?:[^"\\\n]|\\.)*")(.*)$/gm;
export const HIP_SYNTAX = /__(?:global|device|host|shared|constant|managed|forceinline)__|<<</;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** The stretches of text worth reading: all but the system headers that have no HIP in them. */
function ownStretches(text: string): Span[] {
  const markers = [...text.matchAll(LINE_MARKER)];
  const pieces = markers.map((marker, index) => ({
    file: marker[1],
    system: marker[2]?.includes('3'),
    start: marker.index,
    end: markers[index + 1]?.index ?? text.length,
  }));
  const own = new Set(
    pieces
      .filter(({ system, start, end }) => !system || HIP_SYNTAX.test(text.slice(start, end)))
      .map(({ file }) => file),
  );
  const stretches = [{ start: 0, end: markers[0]?.index ?? text.length }];
  for (const { file, start, end } of pieces) {
    if (!own.has(file)) continue;
    const last = stretches.at(-1);
    if (last?.end === start) last.end = end;
    else stretches.push({ start, end });
  }
  return stretches;
}

export class Unit {
  readonly #text: string;
  readonly #tokens: Token[] = [];
  readonly #partners = new Map<number, number>();
  readonly #edits = new Map<number, { before: string; text: string; after: string }>();

  constructor(text: string) {
    this.#text = text;
    for (const { start, end } of ownStretches(text)) {
      for (const token of tokenize(text.slice(start, end))) {
        if (isTrivia(token) || token.directive !== undefined) continue;
        this.#tokens.push({ ...token, offset: token.offset + start });
      }
    }
    const open: number[] = [];
    for (const [index, { spelling }] of this.#tokens.entries()) {
      if (CLOSERS.has(spelling)) open.push(index);
      else if (CLOSERS.get(this.at(open.at(-1) ?? -1)) === spelling) {
        const opener = open.pop() ?? index;
        this.#partners.set(opener, index).set(index, opener);
      }
    }
  }

  get length(): number {
    return this.#tokens.length;
  }

  /** A token as it was written, or the empty string beyond either end. */
  at(index: number): string {
    return this.#tokens[index]?.spelling ?? '';
  }

  isName(index: number): boolean {
    return this.#tokens[index]?.kind === 'identifier';
  }

  isLiteral(index: number): boolean {
    return ['number', 'string', 'character'].includes(this.#tokens[index]?.kind ?? '');
  }

  /** The bracket that matches this one. Any other token is its own partner. */
  partner(index: number): number {
    return this.#partners.get(index) ?? index;
  }

  /** The next token, or the one after the brackets that open here. */
  skip(index: number): number {
    return Math.max(index, this.partner(index)) + 1;
  }

  /** The first token of a span, at any depth, that passes a test. */
  find({ start, end }: Span, test: (word: string) => boolean): number | undefined {
    for (let index = start; index < end; index++) if (test(this.at(index))) return index;
    return undefined;
  }

  has(span: Span, ...words: string[]): boolean {
    return this.find(span, (word) => words.includes(word)) !== undefined;
  }

  /** The first of `words` from `start` on, outside brackets; or where the enclosing ones close. */
  seek(start: number, words: readonly string[]): number {
    let index = start;
    while (index < this.length && this.partner(index) >= index && !words.includes(this.at(index))) {
      index = this.skip(index);
    }
    return index;
  }

  /** A span as it was written, on one line. */
  text({ start, end }: Span): string {
    return this.#tokens
      .slice(start, end)
      .map(({ spelling }) => spelling)
      .join(' ');
  }

  /** A body as it was written, with its braces and its lines. */
  braces({ start, end }: Span): string {
    return this.#text.slice(this.#offset(start - 1), this.#offset(end) + 1);
  }

  /** The marker which says that the next line is that of this token. */
  lineMarker(index: number): string {
    const offset = this.#offset(index);
    const lines = this.#text.slice(this.#text.lastIndexOf('\n# ', offset) + 1, offset).split('\n');
    const [, first, file] = /^# (\d+) (".*")/.exec(lines[0] ?? '') ?? [];
    return `# ${Number(first) + lines.length - 2} ${file}`;
  }

  replace(index: number, text: string): void {
    this.#edit(index).text = text;
  }

  remove({ start, end }: Span): void {
    for (let index = start; index < end; index++) this.replace(index, '');
  }

  prepend(index: number, text: string): void {
    this.#edit(index).before += ` ${text} `;
  }

  append(index: number, text: string): void {
    this.#edit(index).after += ` ${text} `;
  }

  /** The whole text, edited. A token that shrinks is padded, which keeps later columns true. */
  toString(): string {
    let result = '';
    let copied = 0;
    for (const [index, { before, text, after }] of [...this.#edits].sort(([a], [b]) => a - b)) {
      const token = this.#tokens[index];
      if (!token) continue;
      result += this.#text.slice(copied, token.offset);
      result += before + text.padEnd(token.text.length) + after;
      copied = token.offset + token.text.length;
    }
    return result + this.#text.slice(copied);
  }

  #offset(index: number): number {
    return this.#tokens[index]?.offset ?? this.#text.length;
  }

  #edit(index: number) {
    const edit = this.#edits.get(index) ?? { before: '', text: this.at(index), after: '' };
    this.#edits.set(index, edit);
    return edit;
  }
}
