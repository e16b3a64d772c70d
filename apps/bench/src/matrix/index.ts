export { caseName } from './case-name.js';
export { type ReadOptions, readCases } from './read-cases.js';
