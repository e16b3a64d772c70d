import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import parse from '@changesets/parse';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../../', import.meta.url));

// A Markdown formatter takes front matter for a heading, so these files are kept from biome.
test('every changeset names published packages and says what changed', () => {
  const query = execFileSync('npm', ['query', '.workspace'], { cwd: root, encoding: 'utf8' });
  const published = JSON.parse(query).flatMap((found) => (found.private ? [] : [found.name]));
  for (const file of readdirSync(`${root}.changeset`).filter((name) => name.endsWith('.md'))) {
    const { releases, summary } = parse(readFileSync(`${root}.changeset/${file}`, 'utf8'));
    expect(summary, file).not.toBe('');
    expect(releases, file).not.toHaveLength(0);
    for (const { name } of releases) expect(published, file).toContain(name);
  }
});
