export { RocblasError, type Status } from '@rocjs/rocblas';
export type * from './arguments.js';
export * from './generated/routines.js';
export * from './handle.js';
