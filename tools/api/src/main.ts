// Writes the API reference to docs/generated/api. The workspace must be built.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '@rocjs/packaging';
import { referencePages } from './reference.js';

const folder = join(root, 'docs/generated/api');
mkdirSync(folder, { recursive: true });
for (const { file, text } of referencePages()) writeFileSync(join(folder, file), text);
console.log(join(folder, 'README.md'));
