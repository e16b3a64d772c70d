import { writeFileSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['plugins']>[number];

/**
 * esbuild exports through getters. For hundreds of functions, defining them takes milliseconds at
 * every start, and they would cost a call on every `blas.sgemm`.
 */
function withPlainExports(code: string): string {
  const getters = /^__export\((\w+), (\{[^}]*\})\);\nmodule\.exports = __toCommonJS\(\1\);$/m;
  const members = getters.exec(code)?.[2];
  if (!members) throw new Error('cannot find the exports in what esbuild wrote');
  const rest = code.replace(getters, '').replace(/^0 && \(module\.exports = \{[^}]*\}\);$/m, '');
  return `${rest}\nmodule.exports = ${members.replaceAll('() => ', '')};\n`;
}

/**
 * Makes each ES module a facade over its CommonJS twin. A process that reaches a package both ways
 * then has one copy of its classes and state, so a handle made through `require` works through
 * `import`. Its types are a facade too, which halves their size.
 */
const oneCopy: Plugin = {
  name: 'one-copy',
  renderChunk(code, chunk) {
    if (this.format === 'cjs') return { code: withPlainExports(code) };
    const twin = `./${basename(chunk.path, '.js')}.cjs`;
    // tsup writes the types in another thread, and has no hook for when that is done.
    const types = chunk.path.replace(/\.js$/, '.d.ts');
    process.once('exit', () => writeFileSync(types, `export * from '${twin}';\n`));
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

/** A library built from the routine table. Each routine's calls are a file that loads on first use. */
export function routineLibrary(options: Options = {}): Options[] {
  return [
    { ...library(), clean: ['!calls/**'], ...options },
    {
      ...common,
      entry: ['src/generated/calls/*.ts'],
      outDir: 'dist/calls',
      format: ['cjs'],
      onSuccess: undefined,
    },
  ];
}

/** Command-line programs: ESM alone, with private workspace packages bundled in. */
export function programs(entry: string[]): Options {
  return { ...common, entry, format: ['esm'] };
}
