// The vendors' constants that are not the CPU device's. All others pass through as they are.

import type { DeviceAttribute } from '../device.js';
import type { Constant } from './prototype.js';

/** CUDA's counterparts of HIP's attributes. */
export const CUDA_ATTRIBUTES: Partial<Record<DeviceAttribute, Constant>> = {
  ecc_enabled: ['cudaDevAttrEccEnabled', 32],
  access_policy_max_window_size: ['cudaDevAttrMaxAccessPolicyWindowSize', 109],
  async_engine_count: ['cudaDevAttrAsyncEngineCount', 40],
  can_map_host_memory: ['cudaDevAttrCanMapHostMemory', 19],
  can_use_host_pointer_for_registered_mem: ['cudaDevAttrCanUseHostPointerForRegisteredMem', 91],
  clock_rate: ['cudaDevAttrClockRate', 13],
  compute_mode: ['cudaDevAttrComputeMode', 20],
  compute_preemption_supported: ['cudaDevAttrComputePreemptionSupported', 90],
  concurrent_kernels: ['cudaDevAttrConcurrentKernels', 31],
  concurrent_managed_access: ['cudaDevAttrConcurrentManagedAccess', 89],
  cooperative_launch: ['cudaDevAttrCooperativeLaunch', 95],
  device_overlap: ['cudaDevAttrGpuOverlap', 15],
  direct_managed_mem_access_from_host: ['cudaDevAttrDirectManagedMemAccessFromHost', 101],
  global_l1_cache_supported: ['cudaDevAttrGlobalL1CacheSupported', 79],
  host_native_atomic_supported: ['cudaDevAttrHostNativeAtomicSupported', 86],
  integrated: ['cudaDevAttrIntegrated', 18],
  is_multi_gpu_board: ['cudaDevAttrIsMultiGpuBoard', 84],
  kernel_exec_timeout: ['cudaDevAttrKernelExecTimeout', 17],
  l2_cache_size: ['cudaDevAttrL2CacheSize', 38],
  local_l1_cache_supported: ['cudaDevAttrLocalL1CacheSupported', 80],
  compute_capability_major: ['cudaDevAttrComputeCapabilityMajor', 75],
  managed_memory: ['cudaDevAttrManagedMemory', 83],
  max_blocks_per_multi_processor: ['cudaDevAttrMaxBlocksPerMultiprocessor', 106],
  max_block_dim_x: ['cudaDevAttrMaxBlockDimX', 2],
  max_block_dim_y: ['cudaDevAttrMaxBlockDimY', 3],
  max_block_dim_z: ['cudaDevAttrMaxBlockDimZ', 4],
  max_grid_dim_x: ['cudaDevAttrMaxGridDimX', 5],
  max_grid_dim_y: ['cudaDevAttrMaxGridDimY', 6],
  max_grid_dim_z: ['cudaDevAttrMaxGridDimZ', 7],
  max_texture_1d_width: ['cudaDevAttrMaxTexture1DWidth', 21],
  max_texture_2d_width: ['cudaDevAttrMaxTexture2DWidth', 22],
  max_texture_2d_height: ['cudaDevAttrMaxTexture2DHeight', 23],
  max_texture_3d_width: ['cudaDevAttrMaxTexture3DWidth', 24],
  max_texture_3d_height: ['cudaDevAttrMaxTexture3DHeight', 25],
  max_texture_3d_depth: ['cudaDevAttrMaxTexture3DDepth', 26],
  max_threads_per_block: ['cudaDevAttrMaxThreadsPerBlock', 1],
  max_threads_per_multi_processor: ['cudaDevAttrMaxThreadsPerMultiProcessor', 39],
  max_pitch: ['cudaDevAttrMaxPitch', 11],
  memory_bus_width: ['cudaDevAttrGlobalMemoryBusWidth', 37],
  memory_clock_rate: ['cudaDevAttrMemoryClockRate', 36],
  compute_capability_minor: ['cudaDevAttrComputeCapabilityMinor', 76],
  multi_gpu_board_group_id: ['cudaDevAttrMultiGpuBoardGroupID', 85],
  multiprocessor_count: ['cudaDevAttrMultiProcessorCount', 16],
  pageable_memory_access: ['cudaDevAttrPageableMemoryAccess', 88],
  pageable_memory_access_uses_host_page_tables: [
    'cudaDevAttrPageableMemoryAccessUsesHostPageTables',
    100,
  ],
  pci_bus_id: ['cudaDevAttrPciBusId', 33],
  pci_device_id: ['cudaDevAttrPciDeviceId', 34],
  pci_domain_id: ['cudaDevAttrPciDomainId', 50],
  persisting_l2_cache_max_size: ['cudaDevAttrMaxPersistingL2CacheSize', 108],
  max_registers_per_block: ['cudaDevAttrMaxRegistersPerBlock', 12],
  max_registers_per_multiprocessor: ['cudaDevAttrMaxRegistersPerMultiprocessor', 82],
  reserved_shared_mem_per_block: ['cudaDevAttrReservedSharedMemoryPerBlock', 111],
  max_shared_memory_per_block: ['cudaDevAttrMaxSharedMemoryPerBlock', 8],
  shared_mem_per_block_optin: ['cudaDevAttrMaxSharedMemoryPerBlockOptin', 97],
  shared_mem_per_multiprocessor: ['cudaDevAttrMaxSharedMemoryPerMultiprocessor', 81],
  single_to_double_precision_perf_ratio: ['cudaDevAttrSingleToDoublePrecisionPerfRatio', 87],
  stream_priorities_supported: ['cudaDevAttrStreamPrioritiesSupported', 78],
  surface_alignment: ['cudaDevAttrSurfaceAlignment', 30],
  tcc_driver: ['cudaDevAttrTccDriver', 35],
  texture_alignment: ['cudaDevAttrTextureAlignment', 14],
  texture_pitch_alignment: ['cudaDevAttrTexturePitchAlignment', 51],
  total_constant_memory: ['cudaDevAttrTotalConstantMemory', 9],
  unified_addressing: ['cudaDevAttrUnifiedAddressing', 41],
  warp_size: ['cudaDevAttrWarpSize', 10],
  memory_pools_supported: ['cudaDevAttrMemoryPoolsSupported', 115],
  host_register_supported: ['cudaDevAttrHostRegisterSupported', 99],
  memory_pool_supported_handle_types: ['cudaDevAttrMemoryPoolSupportedHandleTypes', 119],
  clock_instruction_rate: ['cudaDevAttrClockRate', 13],
  max_shared_memory_per_multiprocessor: ['cudaDevAttrMaxSharedMemoryPerMultiprocessor', 81],
};

/** In the order of `hipDeviceP2PAttr`. */
export const CUDA_PEER_ATTRIBUTES: readonly Constant[] = [
  ['cudaDevP2PAttrPerformanceRank', 1],
  ['cudaDevP2PAttrAccessSupported', 2],
  ['cudaDevP2PAttrNativeAtomicSupported', 3],
  ['cudaDevP2PAttrCudaArrayAccessSupported', 4],
];

/** After `hipGraphNodeType` or `cudaGraphNodeType`: the vendors' value, and the CPU device's. */
export const NODE_TYPES = {
  Kernel: [0, 1],
  Memcpy: [1, 2],
  Memset: [2, 3],
  Host: [3, 4],
  Graph: [4, 5],
  Empty: [5, 6],
  WaitEvent: [6, 7],
  EventRecord: [7, 8],
  MemAlloc: [10, 13],
  MemFree: [11, 14],
} as const;

/** HIP has no other way to tell a device's architecture than this struct. */
export const HIP_PROPERTIES = {
  bytes: ['sizeof(hipDeviceProp_tR0600)', 1472],
  architecture: ['offsetof(hipDeviceProp_tR0600, gcnArchName)', 1160],
} as const satisfies Record<string, Constant>;

/** The flags that CUDA has. HIP's others are hints. */
export const CUDA_FLAGS = {
  event: ['cudaEventBlockingSync | cudaEventDisableTiming', 3],
  host: ['cudaHostAllocPortable | cudaHostAllocMapped | cudaHostAllocWriteCombined', 7],
} as const satisfies Record<string, Constant>;
