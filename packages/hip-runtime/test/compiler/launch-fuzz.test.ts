import fc from 'fast-check';
import { expect, it } from 'vitest';
import { translate } from '../../src/compiler/translate/index.js';

const runs = { seed: 1, numRuns: 1000 * Number(process.env.FUZZ_EFFORT ?? 1) };
const compact = (text: string) => text.replaceAll('::rocjs::language::', '').replace(/\s+/g, '');

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('n', '1', "'>'", '">>>"', 'R"(<<<)"', 'p->n', 'sizeof(V<W<int>>)'),
    fc
      .tuple(tie('value'), fc.constantFrom('>>', '<<', '>', '<', '+'), tie('value'))
      .map((parts) => parts.join(' ')),
    tie('value').map((inner) => `(${inner})`),
    tie('value').map((inner) => `f<A<B<C>>>(${inner}, 2)`),
    tie('value').map((inner) => `dim3{${inner}, 2}`),
    tie('value').map((inner) => `[&] { return ${inner}; }()`),
  ),
}));
const kernel = fc.oneof(
  fc.constantFrom(
    'k',
    '::k',
    'a::b::k',
    'k<>',
    'k<A<B>>',
    'T<int>::k',
    'T::template k<1, 2>',
    '(*k)',
    'p->k',
    'o.k',
  ),
  value.map((inner) => `k<(${inner})>`),
  value.map((inner) => `table[${inner}]`),
  value.map((inner) => `get(${inner})`),
);
const before = fc.constantFrom(
  '',
  'if (a < b)',
  'else',
  'return',
  'do',
  '{ }',
  'case 1:',
  'f(),',
  'for (;;)',
  'a ? g() :',
);
const gap = fc.constantFrom('', ' ', '\n');

it('a launch of any form becomes a call with the same parts', () => {
  const list = (minLength: number) => fc.array(value, { minLength, maxLength: 4 });
  const property = fc.property(
    before,
    kernel,
    list(2),
    list(0),
    gap,
    (start, name, configuration, values, space) => {
      const launch = [name, '<<<', configuration, '>>>', `(${values})`].join(space);
      const wanted = `${start} (Configuration(${configuration}), ${name}(${values}));`;
      expect(compact(translate(`${start} ${launch};`))).toBe(compact(wanted));
    },
  );
  fc.assert(property, runs);
});
