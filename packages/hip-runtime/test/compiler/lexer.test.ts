import { isTrivia, tokenize } from '@rocjs/hip-runtime/compiler';
import { describe, expect, it } from 'vitest';

const significant = (source: string) => tokenize(source).filter((token) => !isTrivia(token));
const read = (source: string) => significant(source).map((t) => `${t.kind} ${t.spelling}`);

describe('tokenize', () => {
  it.each([
    ['a /* " */ b // c \\\n d', ['identifier a', 'identifier b']],
    ['"a\\"//" u8"b"', ['string "a\\"//"', 'string u8"b"']],
    ['R"x(a)"\n/*)x" b', ['string R"x(a)"\n/*)x"', 'identifier b']],
    ['FOOR"(" b', ['identifier FOOR', 'string "("', 'identifier b']],
    [`'"' L'\\''`, [`character '"'`, `character L'\\''`]],
    ["1'000'000 0x1p-3f .5e+2", ["number 1'000'000", 'number 0x1p-3f', 'number .5e+2']],
    ['cuda\\\r\nFree', ['identifier cudaFree']],
    ['<<<->>>', ['punctuator <<', 'punctuator <', 'punctuator ->', 'punctuator >>']],
    ["don't x\ny", ['identifier don', "other 't x", 'identifier y']],
    ['\ufeff#include <a//b.h>', ['punctuator #', 'identifier include', 'header-name <a//b.h>']],
  ])('reads %j', (source, tokens) => {
    expect(read(source)).toEqual(tokens);
  });

  it('marks a directive up to its last spliced line', () => {
    const tokens = significant('a # b\n /**/ # define X \\\n y\nz\n# 3 "f"');
    expect(tokens.map((token) => token.directive)).toEqual([
      ...Array(3).fill(undefined),
      ...Array(4).fill('define'),
      undefined,
      ...Array(3).fill(''),
    ]);
  });

  it('counts lines through comments, splices and every kind of line end', () => {
    const tokens = significant('a\r\n/*\n*/ b \\\n  c\rd');
    expect(tokens.map(({ line, column }) => `${line}:${column}`)).toEqual([
      '1:1',
      '3:4',
      '4:3',
      '5:1',
    ]);
  });

  it('loses nothing of any short text', () => {
    const pieces = ['\\', '\n', '\r', '"', "'", '/', '*', 'R"(', '#', '1', ' '];
    let sources = [''];
    for (let length = 0; length < 4; length++) {
      sources = sources.flatMap((source) => pieces.map((piece) => source + piece));
    }
    const joined = (source: string) => tokenize(source).reduce((all, { text }) => all + text, '');
    expect(sources.filter((source) => joined(source) !== source)).toEqual([]);
  });

  it.each(['/* ', '"\\', 'R"( ', '\\\n'])('gets through a long run of %j', (piece) => {
    const source = piece.repeat(100_000);
    const last = tokenize(source).at(-1);
    expect(last && last.offset + last.text.length).toBe(source.length);
  });
});
