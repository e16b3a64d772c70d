export * from './about.js';
export type * from './arguments.js';
export * from './ceilings.js';
export * from './copies.js';
export { createHandle } from './create-handle.js';
export { RocblasError, type Status } from './errors.js';
export * from './generated/routines.js';
export {
  destroyHandle,
  getStream,
  type Handle,
  setStream,
} from './handle.js';
export * from './interop.js';
export * from './modes.js';
export * from './solutions.js';
export * from './workspace.js';
