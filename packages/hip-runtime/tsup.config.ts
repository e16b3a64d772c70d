import { library } from '../../tools/build/src/tsup.js';
import { gpuBundle } from '../../tools/codegen/src/gpu-bundle.js';

// The compiler is an entry of its own, so that importing the runtime does not load it.
export default [
  {
    ...library(),
    entry: { index: 'src/index.ts', compiler: 'src/compiler/index.ts' },
    clean: ['!gpu/**'],
  },
  gpuBundle,
];
