import { routineLibrary } from '../../tools/build/src/tsup.js';
import { gpuBundle } from '../../tools/codegen/src/gpu-bundle.js';

// The types of `interop` name those of the private routine table, so these are bundled in.
export default [
  ...routineLibrary({
    clean: ['!calls/**', '!gpu/**'],
    dts: {
      compilerOptions: {
        paths: { '@rocjs/blas-spec': ['../blas-spec/src/index.ts'] },
        baseUrl: '.',
      },
    },
  }),
  gpuBundle,
];
