import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findDocuments, readDocument, root } from '../src/documents.js';
import { examplesIn, runExample } from '../src/examples.js';
import { brokenLinks } from '../src/links.js';

describe.each(findDocuments())('%s', (document) => {
  const path = join(root, document);

  it('has no broken link', () => {
    expect(brokenLinks(path)).toEqual([]);
  });

  for (const example of examplesIn(readDocument(path))) {
    it(`runs the ${example.language} example at line ${example.line}`, () => runExample(example));
  }
});
