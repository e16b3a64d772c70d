import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { programs, published, root } from '@rocjs/packaging';
import { expect, it } from 'vitest';
import { variablesRead } from '../src/variables.js';

/** What the first column of a page's tables has in backquotes. */
function indexedBy(page: string): string[] {
  const cells = readFileSync(join(root, 'docs', page), 'utf8').match(/^\|[^|]*/gm);
  return Array.from(cells.join('').matchAll(/`([^`]+)`/g), ([, word]) => word).sort();
}

it('environment.md lists the variables that the source reads, and no others', () => {
  expect(indexedBy('environment.md')).toEqual(variablesRead().filter((name) => name !== 'PATH'));
});

it('commands.md lists the commands that the packages install, and no others', () => {
  expect(indexedBy('commands.md')).toEqual(published().flatMap(programs).sort());
});
