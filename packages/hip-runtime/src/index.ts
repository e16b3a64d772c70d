export * from './device.js';
export { DeviceArray, ManagedArray } from './device-array.js';
export type { ElementType, HostArray, TypedArray } from './element-types.js';
export { getLastError, HipError, type HipStatus, peekAtLastError } from './errors.js';
export * from './event.js';
export * from './graph/index.js';
export * from './host-function.js';
export { interop } from './interop.js';
export * from './memory.js';
export * from './narrow-floats.js';
export {
  deviceGetStreamPriorityRange,
  nullStream,
  Stream,
  type StreamFlag,
  streamCreate,
  streamCreateWithFlags,
  streamCreateWithPriority,
  streamDestroy,
  streamGetDevice,
  streamGetFlags,
  streamGetId,
  streamGetPriority,
  streamPerThread,
  streamQuery,
  streamSynchronize,
} from './stream.js';
export * from './stream-values.js';
export * from './transfer.js';
