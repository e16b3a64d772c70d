export { mark, rangePop, rangePush, rangeStart, rangeStop } from './annotations.js';
export { RoctxError } from './errors.js';
export { type Range, range } from './range.js';
