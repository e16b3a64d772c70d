export { rocm as backend } from './rocm.js';
