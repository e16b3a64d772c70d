import { cp, mkdir, writeFile } from 'node:fs/promises';
import { programs } from '../../tools/build/src/tsup.js';
import { bin } from './package.json';

const preset = programs(['src/cli/*.ts']);

/** What `hipconfig --path` names. npm packs no links, so these are small programs and copies. */
async function writeHipPath(): Promise<void> {
  await mkdir('dist/hip/bin', { recursive: true });
  for (const [name, shim] of Object.entries(bin)) {
    const program = `#!/usr/bin/env node\nimport('../../../${shim}');\n`;
    await writeFile(`dist/hip/bin/${name}`, program, { mode: 0o755 });
  }
  // Early releases of Node 20 run a file without an extension only as CommonJS.
  await writeFile('dist/hip/bin/package.json', '{ "type": "commonjs" }\n');
  await cp('../../packages/hip-runtime/include', 'dist/hip/include', { recursive: true });
}

export default {
  ...preset,
  async onSuccess() {
    await preset.onSuccess();
    await writeHipPath();
  },
};
