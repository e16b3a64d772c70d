import type { DeviceAttribute, DeviceProperties } from '../device.js';
import type { DeviceDriver } from '../device-driver.js';
import { DEVICE_ATTRIBUTES } from '../generated/device-attributes.js';
import { ERRORS, Failure, type Runtime, succeeds, textIn } from './runtime.js';
import { CUDA_ATTRIBUTES, CUDA_PEER_ATTRIBUTES, HIP_PROPERTIES } from './runtime-constants.js';

const NAME_BYTES = 256;

function attributeOf({ api, vendor }: Runtime, name: DeviceAttribute, device: number): number {
  const value = vendor === 'amd' ? DEVICE_ATTRIBUTES[name] : CUDA_ATTRIBUTES[name]?.[1];
  if (value === undefined) throw new Failure(ERRORS.invalidValue);
  return api.deviceGetAttribute(value, device);
}

/** 9.0 is 90. */
export function computeCapability(runtime: Runtime, device: number): number {
  const major = attributeOf(runtime, 'compute_capability_major', device);
  return 10 * major + attributeOf(runtime, 'compute_capability_minor', device);
}

function architectureOf(runtime: Runtime, device: number): string {
  if (runtime.vendor === 'nvidia') return `sm_${computeCapability(runtime, device)}`;
  const properties = Buffer.alloc(HIP_PROPERTIES.bytes[1]);
  runtime.api.getDeviceProperties(properties, device);
  return textIn(properties.subarray(HIP_PROPERTIES.architecture[1]));
}

/** From attributes, whose numbers have outlasted every layout of the vendors' structs. */
function propertiesOf(runtime: Runtime, device: number): DeviceProperties {
  const ask = (name: DeviceAttribute) => {
    let value = 0;
    succeeds(() => {
      value = attributeOf(runtime, name, device);
    }, ERRORS.invalidValue);
    return value;
  };
  const name = Buffer.alloc(NAME_BYTES);
  runtime.api.deviceGetName(name, NAME_BYTES, device);
  const units = ask('multiprocessor_count');
  return {
    name: textIn(name),
    gcnArchName: architectureOf(runtime, device),
    major: ask('compute_capability_major'),
    minor: ask('compute_capability_minor'),
    pciBusID: ask('pci_bus_id'),
    multiProcessorCount: units,
    clockRate: ask('clock_rate'),
    clockInstructionRate: ask('clock_instruction_rate'),
    warpSize: ask('warp_size'),
    maxThreadsPerBlock: ask('max_threads_per_block'),
    maxThreadsDim: [ask('max_block_dim_x'), ask('max_block_dim_y'), ask('max_block_dim_z')],
    maxGridSize: [ask('max_grid_dim_x'), ask('max_grid_dim_y'), ask('max_grid_dim_z')],
    maxThreadsPerMultiProcessor: ask('max_threads_per_multi_processor'),
    regsPerBlock: ask('max_registers_per_block'),
    sharedMemPerBlock: ask('max_shared_memory_per_block'),
    maxSharedMemoryPerMultiProcessor: ask('max_shared_memory_per_multiprocessor'),
    totalGlobalMem: runtime.api.deviceTotalMem(device),
    totalConstMem: ask('total_constant_memory'),
    l2CacheSize: ask('l2_cache_size'),
    maxTexture1D: ask('max_texture_1d_width'),
    maxTexture2D: [ask('max_texture_2d_width'), ask('max_texture_2d_height')],
    maxTexture3D: [
      ask('max_texture_3d_width'),
      ask('max_texture_3d_height'),
      ask('max_texture_3d_depth'),
    ],
    textureAlignment: ask('texture_alignment'),
    texturePitchAlignment: ask('texture_pitch_alignment'),
    integrated: ask('integrated'),
    canMapHostMemory: ask('can_map_host_memory'),
    managedMemory: ask('managed_memory'),
    concurrentManagedAccess: ask('concurrent_managed_access'),
    pageableMemoryAccess: ask('pageable_memory_access'),
    concurrentKernels: ask('concurrent_kernels'),
    cooperativeLaunch: ask('cooperative_launch'),
    isa: 'scalar',
    threads: units,
    cores: units,
    caches: { l1: 0, l2: ask('l2_cache_size'), l3: 0 },
  };
}

export function deviceDriver(runtime: Runtime): DeviceDriver {
  const { api } = runtime;
  const names = Object.keys(DEVICE_ATTRIBUTES) as DeviceAttribute[];
  return {
    runtimeGetVersion: () => api.runtimeGetVersion(),
    driverGetVersion: () => api.driverGetVersion(),
    getDeviceCount: () => api.getDeviceCount(),
    getDevice: () => api.getDevice(),
    setDevice: (device) => api.setDevice(device),
    getDeviceProperties: (device) => propertiesOf(runtime, device),
    deviceGetAttribute(attribute, device) {
      const name = names.find((each) => DEVICE_ATTRIBUTES[each] === attribute) as DeviceAttribute;
      // A negative result would stand for a failure.
      return Math.min(attributeOf(runtime, name, device) >>> 0, 2 ** 31 - 1);
    },
    deviceGetUuid(device) {
      const uuid = Buffer.alloc(16);
      api.deviceGetUuid(uuid, device);
      return uuid.toString(runtime.vendor === 'amd' ? 'latin1' : 'hex');
    },
    deviceGetPCIBusId(device) {
      const id = Buffer.alloc(NAME_BYTES);
      api.deviceGetPCIBusId(id, NAME_BYTES, device);
      return textIn(id);
    },
    deviceGetByPCIBusId: (id) => api.deviceGetByPCIBusId(id),
    deviceSynchronize: () => api.deviceSynchronize(),
    // The vendor's reset would take pinned memory from under the TypedArrays that show it.
    deviceReset: () => api.deviceSynchronize(),
    memGetInfo() {
      const [free, total] = api.memGetInfo<[number, number]>();
      return { free, total };
    },
    getDeviceFlags: () => api.getDeviceFlags(),
    setDeviceFlags: (flags) => api.setDeviceFlags(flags),
    deviceGetLimit: (limit) => api.deviceGetLimit(limit),
    deviceSetLimit: (limit, value) => api.deviceSetLimit(limit, value),
    deviceGetCacheConfig: () => api.deviceGetCacheConfig(),
    deviceSetCacheConfig: (config) => api.deviceSetCacheConfig(config),
    deviceCanAccessPeer: (device, peer) => api.deviceCanAccessPeer(device, peer),
    deviceEnablePeerAccess: (peer) => api.deviceEnablePeerAccess(peer),
    deviceDisablePeerAccess: (peer) => api.deviceDisablePeerAccess(peer),
    deviceGetP2PAttribute(attribute, src, dst) {
      const own = runtime.vendor === 'amd' ? attribute : CUDA_PEER_ATTRIBUTES[attribute]?.[1];
      return api.deviceGetP2PAttribute(own as number, src, dst);
    },
  };
}
