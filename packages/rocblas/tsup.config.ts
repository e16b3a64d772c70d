import { routineLibrary } from '../../tools/build/src/tsup.js';

// The types of `interop` name those of the private routine table, so these are bundled in.
export default routineLibrary({
  dts: {
    compilerOptions: { paths: { '@rocjs/blas-spec': ['../blas-spec/src/index.ts'] }, baseUrl: '.' },
  },
});
