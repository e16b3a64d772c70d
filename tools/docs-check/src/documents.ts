import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '@rocjs/packaging';
import { fromMarkdown } from 'mdast-util-from-markdown';

export { root };

/** A parsed Markdown document. */
export type Tree = ReturnType<typeof fromMarkdown>;

/** Every README and docs page that git tracks or would add, relative to the root. */
export function findDocuments(): string[] {
  const patterns = [':(glob)**/README.md', ':(glob)**/docs/**/*.md'];
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', ...patterns];
  const listing = execFileSync('git', args, { cwd: root, encoding: 'utf8' });
  return listing.split('\0').filter((path) => path && existsSync(join(root, path)));
}

export function readDocument(path: string): Tree {
  return fromMarkdown(readFileSync(path));
}
