export * from './device.js';
export { DeviceArray, ManagedArray } from './device-array.js';
export type { ElementType, HostArray, TypedArray } from './element-types.js';
export { HipError, type HipStatus } from './errors.js';
export * from './event.js';
export { interop } from './interop.js';
export * from './memory.js';
export * from './narrow-floats.js';
export {
  nullStream,
  Stream,
  type StreamFlag,
  streamCreate,
  streamCreateWithFlags,
  streamDestroy,
  streamQuery,
  streamSynchronize,
} from './stream.js';
export * from './transfer.js';
