import { cp, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { programs } from '../../tools/build/src/tsup.js';
import { bin } from './package.json';

const preset = programs(['src/cli/*.ts']);

/** What `hipconfig --path` names. npm packs no links, so these are small programs and copies. */
async function writeHipPath(): Promise<void> {
  await mkdir('dist/hip/bin', { recursive: true });
  // CMake's HIP language wants a compiler's own front end, and takes `hipcc` for AMD's wrapper.
  for (const [name, shim] of Object.entries({ ...bin, 'hip++': bin.hipcc })) {
    const program = `#!/usr/bin/env node\nimport('../../../${shim}');\n`;
    await writeFile(`dist/hip/bin/${name}`, program, { mode: 0o755 });
  }
  // Early releases of Node 20 run a file without an extension only as CommonJS.
  await writeFile('dist/hip/bin/package.json', '{ "type": "commonjs" }\n');
  await cp('../../packages/hip-runtime/include', 'dist/hip/include', { recursive: true });
  for (const file of await readdir('cmake')) {
    const folder = join('dist/hip/lib/cmake', /^(.*)-config/.exec(file)?.[1] ?? '');
    await mkdir(folder, { recursive: true });
    const original = relative(folder, join('cmake', file));
    await writeFile(join(folder, file), `include("\${CMAKE_CURRENT_LIST_DIR}/${original}")\n`);
  }
}

export default {
  ...preset,
  async onSuccess() {
    await preset.onSuccess();
    await writeHipPath();
  },
};
