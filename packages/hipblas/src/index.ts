export type * from './arguments.js';
export * from './auxiliary.js';
export { destroyHandle as destroy } from './auxiliary.js';
export { HipblasError, type Status } from './errors.js';
export * from './generated/routines.js';
export {
  gemmBatchedEx as gemmBatchedExWithFlags,
  gemmEx as gemmExWithFlags,
  gemmStridedBatchedEx as gemmStridedBatchedExWithFlags,
} from './generated/routines.js';
export { createHandle, createHandle as create, type Handle } from './handle.js';
