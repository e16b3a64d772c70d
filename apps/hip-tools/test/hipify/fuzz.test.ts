import { decode } from '@rocjs/hip-runtime/compiler';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { translate } from '../../src/hipify/translate.js';
import { readVocabulary } from '../../src/hipify/vocabulary.js';
import { includeFolders } from '../../src/installation.js';

const runs = { seed: 1, numRuns: 500 * Number(process.env.FUZZ_EFFORT ?? 1) };
const vocabulary = readVocabulary(includeFolders());

function hipify(source: string, launchesAsCalls = false): string {
  const settings = { vocabulary, whitelist: new Set<string>(), launchesAsCalls };
  const { text } = translate(source, settings, { ownNames: new Map(), hasHeader: () => false });
  return text.replace(/^#include <hip\/hip_runtime.h>(\r\n?|\n)/, '');
}

const syntax = [
  ...`<<< >>> < > ( ) [ ] { } , ; :: . -> ## # " ' /* */ // R"( )" \\ = * k int struct enum`.split(
    ' ',
  ),
  ...'typedef define include operator __global__ constructor __proto__ toString'.split(' '),
  ...[' ', '\n', '\r\n', '\\\n', 'é'],
];
const cuda = [
  'cudaMalloc',
  'cudaError',
  'cudaNonesuch',
  'CUdevice',
  '<cuda.h>',
  '"cuda_runtime.h"',
];
const soup = (words: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom('', ' ')), {
      maxLength: 30,
      size: 'max',
    })
    .map((parts) => parts.flat().join(''));

it('leaves alone any text that has nothing of CUDA', () => {
  fc.assert(
    fc.property(soup(syntax), (source) => hipify(source) === source),
    runs,
  );
});

it('keeps the lines of any text, and has no more to do the second time', () => {
  const property = fc.property(soup([...syntax, ...cuda]), fc.boolean(), (source, asCalls) => {
    const once = hipify(source, asCalls);
    expect(once.split('\n').length).toBe(source.split('\n').length);
    expect(hipify(once, asCalls)).toBe(once);
  });
  fc.assert(property, runs);
});

it('turns a launch into a call with the same parts, or leaves it', () => {
  const value = fc.constantFrom(
    'n',
    'f(a, b)',
    'n >> 1',
    '(a < b)',
    'dim3{1, 2}',
    'v[0]',
    '">>>"',
    'T<1, 2>()',
  );
  const kernel = fc.constantFrom('k', 'a::k', '::k', 'k<int>', 'k<A<B>>');
  const list = (minLength: number) => fc.array(value, { minLength, maxLength: 4 });
  const property = fc.property(kernel, list(2), list(0), (name, configuration, values) => {
    const source = `if (x) ${name}<<<${configuration}>>>(${values});`;
    const all = [name, ...[...configuration, 0, 0].slice(0, 4), ...values];
    const wanted = configuration.includes('T<1, 2>()')
      ? source
      : `if (x) hipLaunchKernelGGL(${all});`;
    expect(hipify(source, true).replaceAll(' ', '')).toBe(wanted.replaceAll(' ', ''));
  });
  fc.assert(property, runs);
});

it('writes back any bytes that it reads', () => {
  const mark = fc.constantFrom('', 'fffe', 'feff', 'efbbbf', '00', '4100');
  const property = fc.property(mark, fc.uint8Array({ min: 1 }), (start, rest) => {
    const bytes = Buffer.concat([Buffer.from(start, 'hex'), rest]);
    fc.pre(bytes.length % 2 === 0 || !bytes.includes(0));
    const source = decode(bytes);
    expect(source.encode(source.text)).toEqual(bytes);
  });
  fc.assert(property, runs);
});
