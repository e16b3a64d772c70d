import { expect, it } from 'vitest';
import { verifyEmbeddings } from '../../src/embeddings/agreement.js';

const at = (angle) => [Math.cos(angle), Math.sin(angle)];

it('gives the worst cosine of embeddings that agree', () => {
  expect(verifyEmbeddings([at(0), at(1)], [at(0), at(1.01)])).toBeCloseTo(Math.cos(0.01), 12);
});

it.each([
  ['a wider angle', [at(0), at(1.02)], 'the cosine of sentence 1 is 0.9998'],
  ['a NaN', [at(NaN), at(1)], 'the cosine of sentence 0 is NaN'],
  ['another width', [[1, 0, 0], at(1)], 'the cosine of sentence 0 is NaN'],
  ['a missing sentence', [at(0)], 'we have 2 embeddings, and the peer has 1'],
])('refuses %s', (_, theirs, message) => {
  expect(() => verifyEmbeddings([at(0), at(1)], theirs)).toThrow(message);
});
