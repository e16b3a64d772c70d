// Packs every published package into tarballs/. The workspace must be built.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from './installation.js';
import { published, root } from './workspace.js';

const folder = join(root, 'tarballs');
mkdirSync(folder, { recursive: true });
const names = published().map(({ name }) => name);
for (const { path } of pack(names, folder)) console.log(path);
