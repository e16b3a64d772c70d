// What devices there are, and what they are like.
import { Allocation } from './allocation.js';
import { badArgument, checkInteger, checkObject } from './arguments.js';
import { check, driver, INVALID_VALUE } from './driver.js';
import { HipError } from './errors.js';
import { DEVICE_ATTRIBUTES } from './generated/device-attributes.js';
import { DeviceResource } from './resource.js';

/** A family of vector instructions. */
export type Isa = 'avx512' | 'avx2' | 'neon' | 'scalar';

/** What a device is: the members of `hipDeviceProp_t` that mean something on a CPU, and four more. */
export interface DeviceProperties {
  /** The processor's model name. */
  name: string;
  /** `'cpu'`, where a GPU names its architecture. */
  gcnArchName: string;
  /** With `minor`, the compute capability that programs test for features. */
  major: number;
  minor: number;
  /** The device's number among all, visible or not. */
  pciBusID: number;
  /** How many pieces of work run at once: on the CPU device, `threads`. */
  multiProcessorCount: number;
  /** In kHz. */
  clockRate: number;
  /** The rate at which a kernel's `clock()` counts, in kHz. */
  clockInstructionRate: number;

  /** The threads that vote and shuffle together. */
  warpSize: number;
  maxThreadsPerBlock: number;
  /** The largest block, along x, y and z. */
  maxThreadsDim: [number, number, number];
  /** The largest grid, in blocks. */
  maxGridSize: [number, number, number];
  maxThreadsPerMultiProcessor: number;
  regsPerBlock: number;
  /** Bytes of static and dynamic shared memory together. */
  sharedMemPerBlock: number;
  maxSharedMemoryPerMultiProcessor: number;

  /** Bytes of memory: the machine's, or the cgroup's limit if that is lower. */
  totalGlobalMem: number;
  totalConstMem: number;
  /** Bytes of level 2 cache. */
  l2CacheSize: number;
  /** The largest textures, in elements. */
  maxTexture1D: number;
  maxTexture2D: [number, number];
  maxTexture3D: [number, number, number];
  /** In bytes, of a texture's address and of its rows. */
  textureAlignment: number;
  texturePitchAlignment: number;

  /** 1 or 0, as in C. */
  integrated: number;
  canMapHostMemory: number;
  managedMemory: number;
  concurrentManagedAccess: number;
  pageableMemoryAccess: number;
  concurrentKernels: number;
  cooperativeLaunch: number;

  /** The instructions in use: the best that the CPU, the system and `ROCJS_ISA` allow. */
  isa: Isa;
  /** The size of the thread pool, the calling thread included: `ROCJS_NUM_THREADS`, or `cores`. */
  threads: number;
  /** The logical cores that this process may use, by its affinity and its cgroup's quota. */
  cores: number;
  /** Bytes of data cache that one core reaches at each level; 0 where the system does not say. */
  caches: { l1: number; l2: number; l3: number };
}

/** A `hipDeviceAttribute_t` in lower case, without its prefix, such as `'warp_size'`. */
export type DeviceAttribute = keyof typeof DEVICE_ATTRIBUTES;

/** Bytes of device memory. */
export interface MemoryInfo {
  free: number;
  total: number;
}

/** The argument `name` of `fn`, which must be the number of a device. */
export function checkDevice(fn: string, device: unknown, name = 'deviceId'): number {
  const count = check(fn, driver().getDeviceCount());
  return checkInteger(fn, name, device, 0, count - 1, 'invalid_device');
}

/** The release of HIP that the runtime follows, as major × 10⁷ + minor × 10⁵ + patch. */
export function runtimeGetVersion(): number {
  return check('runtimeGetVersion', driver().runtimeGetVersion());
}

/** As `runtimeGetVersion`, for the driver. */
export function driverGetVersion(): number {
  return check('driverGetVersion', driver().driverGetVersion());
}

/** The number of visible devices. If there is none, every other call throws. */
export function getDeviceCount(): number {
  try {
    return check('getDeviceCount', driver().getDeviceCount());
  } catch (error) {
    if (error instanceof HipError && error.status === 'no_device') return 0;
    throw error;
  }
}

/** The number of this thread's current device. */
export function getDevice(): number {
  return check('getDevice', driver().getDevice());
}

/** Chooses this thread's current device. */
export function setDevice(deviceId: number): void {
  check('setDevice', driver().setDevice(checkDevice('setDevice', deviceId)));
}

/** The device that is most like `wanted`. CPU devices are all alike, so it is the first. */
export function chooseDevice(wanted: Partial<DeviceProperties>): number {
  checkObject('chooseDevice', 'wanted', wanted);
  return checkDevice('chooseDevice', 0);
}

/** Describes a device, by default the current one. */
export function getDeviceProperties(deviceId: number = getDevice()): DeviceProperties {
  const fn = 'getDeviceProperties';
  return check(fn, driver().getDeviceProperties(checkDevice(fn, deviceId)));
}

/** One figure of a device, by default the current one. As in C, none is above 2³¹ − 1. */
export function deviceGetAttribute(
  attribute: DeviceAttribute,
  deviceId: number = getDevice(),
): number {
  const fn = 'deviceGetAttribute';
  const device = checkDevice(fn, deviceId);
  const known = typeof attribute === 'string' && Object.hasOwn(DEVICE_ATTRIBUTES, attribute);
  const result = known
    ? driver().deviceGetAttribute(DEVICE_ATTRIBUTES[attribute], device)
    : INVALID_VALUE;
  if (result !== INVALID_VALUE) return check(fn, result);
  throw badArgument(
    fn,
    'attribute',
    "the name of a numeric attribute, such as 'warp_size'",
    attribute,
  );
}

/** Sixteen characters that tell a device from the others, whichever of them are visible. */
export function deviceGetUuid(deviceId: number = getDevice()): string {
  return check('deviceGetUuid', driver().deviceGetUuid(checkDevice('deviceGetUuid', deviceId)));
}

/** A device's id in the form of a PCI address, such as `'0000:01:00.0'`. */
export function deviceGetPCIBusId(deviceId: number = getDevice()): string {
  const fn = 'deviceGetPCIBusId';
  return check(fn, driver().deviceGetPCIBusId(checkDevice(fn, deviceId)));
}

/** The device that `deviceGetPCIBusId` gives an id for. */
export function deviceGetByPCIBusId(pciBusId: string): number {
  const fn = 'deviceGetByPCIBusId';
  const result =
    typeof pciBusId === 'string' ? driver().deviceGetByPCIBusId(pciBusId) : INVALID_VALUE;
  if (result !== INVALID_VALUE) return check(fn, result);
  throw badArgument(fn, 'pciBusId', 'the id of a visible device', pciBusId);
}

/** Blocks the thread until the work of all the current device's streams has finished. */
export function deviceSynchronize(): void {
  check('deviceSynchronize', driver().deviceSynchronize());
}

/**
 * Waits for all work, restores the current device's settings, and frees the device and managed
 * arrays that this thread has on it.
 */
export function deviceReset(): void {
  check('deviceReset', driver().deviceReset());
  const device = getDevice();
  for (const owner of driver().owners()) {
    if (owner instanceof DeviceResource && owner.device === device) owner.release();
    if (!(owner instanceof Allocation) || !['device', 'managed'].includes(owner.kind)) continue;
    if (driver().pointerGetDevice(owner.handle) === device) owner.release();
  }
}

/** How much memory the devices share, and how much of it is free. */
export function memGetInfo(): MemoryInfo {
  return check('memGetInfo', driver().memGetInfo());
}
