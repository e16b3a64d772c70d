import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { allDeclarations, FUNCTION_LIST, functionList } from '../codegen/function-list.js';

it('is as `npm run docs:functions -w @rocjs/hip-runtime` would write it', () => {
  expect(readFileSync(FUNCTION_LIST, 'utf8')).toBe(functionList());
});

it("names exactly the libraries' HIP symbols", () => {
  const cwd = fileURLToPath(
    new URL(`../prebuilds/${process.platform}-${process.arch}`, import.meta.url),
  );
  const libraries = readdirSync(cwd).filter((name) => name.endsWith('.so'));
  const symbols = execFileSync('nm', ['-D', '--defined-only', ...libraries], {
    cwd,
    encoding: 'utf8',
  });
  const exported = [...symbols.matchAll(/ T (hip\w+)/g)].map(([, name]) => name);
  expect(new Set(exported)).toEqual(new Set(allDeclarations().map(({ name }) => name)));
});
