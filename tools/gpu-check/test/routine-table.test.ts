import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { routineTable, routineTablePath } from '../src/routine-table.js';

it('has the table in docs/ say what the bindings do (npm run docs -w @rocjs/gpu-check)', () => {
  expect(readFileSync(routineTablePath, 'utf8')).toBe(routineTable());
});
