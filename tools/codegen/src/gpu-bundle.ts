import type { Options } from 'tsup';

/**
 * The build of a package's `src/gpu`, which only a GPU platform loads. It reaches the package's
 * classes and state through `../index.js`, which is left out: a copy would have its own.
 */
export const gpuBundle: Options = {
  entry: ['src/gpu/index.ts'],
  outDir: 'dist/gpu',
  format: ['cjs'],
  target: 'node20',
  platform: 'node',
  shims: true,
  clean: true,
  silent: true,
  esbuildPlugins: [
    {
      name: 'main-entry',
      setup(build) {
        build.onResolve({ filter: /^\.\.\/index\.js$/ }, ({ resolveDir }) =>
          resolveDir.endsWith('gpu') ? { path: '../index.cjs', external: true } : null,
        );
      },
    },
  ],
};
