export type { MemAccessDesc, MemAccessFlags } from './access.js';
export * from './advice.js';
export {
  chooseDevice,
  type DeviceAttribute,
  type DeviceProperties,
  deviceGetAttribute,
  deviceGetByPCIBusId,
  deviceGetPCIBusId,
  deviceGetUuid,
  deviceReset,
  deviceSynchronize,
  driverGetVersion,
  getDevice,
  getDeviceCount,
  getDeviceProperties,
  type Isa,
  type MemoryInfo,
  memGetInfo,
  runtimeGetVersion,
  setDevice,
} from './device.js';
export { DeviceArray, ManagedArray } from './device-array.js';
export * from './device-settings.js';
export type { ElementType, HostArray, TypedArray } from './element-types.js';
export {
  getErrorName,
  getErrorString,
  getLastError,
  HipError,
  type HipStatus,
  peekAtLastError,
} from './errors.js';
export * from './event.js';
export type {
  CFunction,
  Constant,
  CValue,
  Gpu,
  Use as GpuUse,
  Vendor as GpuVendor,
  Work as GpuWork,
} from './gpu/index.js';
export * from './graph/index.js';
export * from './host-function.js';
export * from './image/index.js';
export { interop } from './interop.js';
export * from './memory.js';
export * from './memory-pool.js';
export * from './module/index.js';
export * from './narrow-floats.js';
export type { Memory } from './operand.js';
export * from './pitched.js';
export { getPlatform, type Platform } from './platform.js';
export * from './pointers.js';
export { type HostRegisterFlag, hostRegister, hostUnregister } from './registration.js';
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
export {
  type AsyncFill,
  memcpy,
  memcpyAsync,
  memcpyPeer,
  memcpyPeerAsync,
  memset,
  memsetAsync,
  memsetD8,
  memsetD8Async,
  memsetD16,
  memsetD16Async,
  memsetD32,
  memsetD32Async,
} from './transfer.js';
export * from './virtual-memory.js';
