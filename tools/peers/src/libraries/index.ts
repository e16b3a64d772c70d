import type { Library } from '../library.js';
import { onednn } from './onednn.js';
import { onnxruntime } from './onnxruntime.js';
import { openblas } from './openblas.js';

export { rocjs } from './rocjs.js';

/** The libraries that we compare ourselves with. */
export const peers: readonly Library[] = [openblas, onednn, onnxruntime];
