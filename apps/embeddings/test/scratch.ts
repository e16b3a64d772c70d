import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'rocjs-embed-'));
afterAll(() => rmSync(root, { recursive: true }));

/** An empty folder, which goes when the test file ends. */
export const newFolder = () => mkdtempSync(join(root, 'case-'));
