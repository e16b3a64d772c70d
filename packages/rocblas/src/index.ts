export * from './about.js';
export type * from './arguments.js';
export * from './copies.js';
export { RocblasError, type Status } from './errors.js';
export * from './generated/routines.js';
export {
  createHandle,
  destroyHandle,
  getStream,
  type Handle,
  setStream,
} from './handle.js';
export * from './interop.js';
export * from './modes.js';
export * from './solutions.js';
export * from './workspace.js';
