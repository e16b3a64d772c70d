import { checkInteger } from './arguments.js';
import { check, driver } from './driver.js';

/** A family of vector instructions. */
export type Isa = 'avx512' | 'avx2' | 'neon' | 'scalar';

/** What a device is. The first four members are those of `hipDeviceProp_t`. */
export interface DeviceProperties {
  /** The processor's model name. */
  name: string;
  /** How many pieces of work run at once: on the CPU device, `threads`. */
  multiProcessorCount: number;
  /** Bytes of memory: the machine's, or the cgroup's limit if that is lower. */
  totalGlobalMem: number;
  /** Bytes of level 2 cache. */
  l2CacheSize: number;
  /** The instructions in use: the best that the CPU, the system and `ROCJS_ISA` allow. */
  isa: Isa;
  /** The size of the thread pool, the calling thread included: `ROCJS_NUM_THREADS`, or `cores`. */
  threads: number;
  /** The logical cores that this process may use, by its affinity and its cgroup's quota. */
  cores: number;
  /** Bytes of data cache that one core reaches at each level; 0 where the system does not say. */
  caches: { l1: number; l2: number; l3: number };
}

/** Bytes of device memory. */
export interface MemoryInfo {
  free: number;
  total: number;
}

function checkDevice(fn: string, device: unknown): number {
  return checkInteger(fn, 'deviceId', device, 0, getDeviceCount() - 1, 'invalid_device');
}

/** The number of devices. */
export function getDeviceCount(): number {
  return check('getDeviceCount', driver().getDeviceCount());
}

/** The number of this thread's current device. */
export function getDevice(): number {
  return check('getDevice', driver().getDevice());
}

/** Chooses this thread's current device. */
export function setDevice(deviceId: number): void {
  check('setDevice', driver().setDevice(checkDevice('setDevice', deviceId)));
}

/** Describes a device, by default the current one. */
export function getDeviceProperties(deviceId: number = getDevice()): DeviceProperties {
  const fn = 'getDeviceProperties';
  return check(fn, driver().getDeviceProperties(checkDevice(fn, deviceId)));
}

/** Blocks the thread until the work of all streams has finished. */
export function deviceSynchronize(): void {
  check('deviceSynchronize', driver().deviceSynchronize());
}

/** How much memory the device has, and how much of it is free. */
export function memGetInfo(): MemoryInfo {
  return check('memGetInfo', driver().memGetInfo());
}
