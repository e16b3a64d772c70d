export type * from './arguments.js';
export { RocblasError, type Status } from './errors.js';
export * from './generated/routines.js';
export {
  createHandle,
  destroyHandle,
  getPointerMode,
  getStream,
  type Handle,
  type PointerMode,
  setPointerMode,
  setStream,
} from './handle.js';
export * from './solutions.js';
