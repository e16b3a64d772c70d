import { defineConfig } from 'tsup';
import { programs } from '../../tools/build/src/tsup.js';

// The two builds run side by side, so each empties only its own part of dist.
export default defineConfig([
  { ...programs(['src/cli/*.ts']), clean: ['!page/**'] },
  {
    entry: ['src/report/page/page.ts', 'src/report/page/style.css'],
    outDir: 'dist/page',
    format: 'iife',
    platform: 'browser',
    target: 'es2022',
    minify: true,
    clean: true,
    silent: true,
  },
]);
