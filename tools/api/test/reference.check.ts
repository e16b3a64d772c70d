import { expect, it } from 'vitest';
import { referencePages } from '../src/reference.js';
import { publicEntries } from '../src/surface.js';

const [, ...pages] = referencePages();

it('every export has TSDoc', () => {
  expect(pages.flatMap(({ undocumented }) => undocumented)).toEqual([]);
});

it.each(publicEntries)('the page of %s names all that it exports at run time', async (entry) => {
  const words = new Set(pages[publicEntries.indexOf(entry)].text.match(/\w+/g));
  const missing = Object.keys(await import(entry)).filter((name) => !words.has(name));
  expect(missing.filter((name) => name !== 'interop')).toEqual([]);
});
