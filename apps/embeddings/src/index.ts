export { type Encoder, pool } from './encoder.js';
export { downloadModel } from './hub.js';
export { loadModel, type Model } from './model.js';
export { type Match, search } from './search.js';
