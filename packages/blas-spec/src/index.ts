export * from './costs.js';
export * from './element-types.js';
export * from './expression.js';
export * from './flags.js';
export * from './forms.js';
export type * from './routine.js';
export * from './routines/index.js';
