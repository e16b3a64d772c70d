import { copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['plugins']>[number];

/**
 * Makes each ES module a facade over its CommonJS twin. A process that reaches a package both ways
 * then has one copy of its classes and state, so a handle made through `require` works through
 * `import`.
 */
const oneCopy: Plugin = {
  name: 'one-copy',
  renderChunk(code, chunk) {
    if (this.format === 'cjs') {
      // esbuild exports through getters, which would cost a call on every `blas.sgemm`.
      return { code: `${code}\nmodule.exports = { ...module.exports };\n` };
    }
    const twin = `./${basename(chunk.path, '.js')}.cjs`;
    return {
      code: [
        "import { createRequire } from 'node:module';",
        `export const { ${chunk.exports?.join(', ')} } = createRequire(import.meta.url)('${twin}');`,
        '',
      ].join('\n'),
    };
  },
};

const common = {
  target: 'node20',
  platform: 'node',
  clean: true,
  silent: true,
  // npm packs a licence only from the package's own folder, and follows no link.
  onSuccess: () => copyFile('../../LICENSE', 'LICENSE'),
} as const;

/** A published library: ESM, CommonJS and types for each. */
export function library(entry: string[] = ['src/index.ts']): Options {
  return {
    ...common,
    entry,
    format: ['esm', 'cjs'],
    dts: true,
    shims: true,
    splitting: false,
    plugins: [oneCopy],
  };
}

/** Command-line programs: ESM alone, with private workspace packages bundled in. */
export function programs(entry: string[]): Options {
  return { ...common, entry, format: ['esm'] };
}
