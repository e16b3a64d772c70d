import type { Library } from '../library.js';
import { mkl } from './mkl.js';
import { mlMatrix } from './ml-matrix.js';
import { onednn } from './onednn.js';
import { onnxruntime } from './onnxruntime.js';
import { openblas } from './openblas.js';
import { tfjsWasm } from './tfjs-wasm.js';

export { rocjs } from './rocjs.js';

/** The libraries that we compare ourselves with. */
export const peers: readonly Library[] = [openblas, mkl, onednn, onnxruntime, tfjsWasm, mlMatrix];
