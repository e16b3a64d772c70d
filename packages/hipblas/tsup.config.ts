import { library } from '../../tools/build/src/tsup.js';

export default {
  ...library(),
  entry: { index: 'src/index.ts', linalg: 'src/linalg/index.ts' },
  esbuildPlugins: [
    {
      // linalg loads the main entry. A copy of that would have its own HipblasError and backend.
      name: 'main-entry',
      setup(build) {
        build.onResolve({ filter: /^\.\.\/index\.js$/ }, ({ importer }) =>
          /[\\/]linalg[\\/][^\\/]+$/.test(importer)
            ? { path: './index.cjs', external: true }
            : null,
        );
      },
    },
  ],
} satisfies ReturnType<typeof library>;
