// The functions of HIP and CUDA that the driver calls. CUDA's driver API (`cu`) serves where its
// runtime API has no such function, or changed it between versions 12 and 13.

import type { Prototype, Vendor } from './prototype.js';

/** For each vendor: another symbol than `hipName` or `cudaName`, a whole prototype, or none. */
type Exceptions = Partial<Record<Vendor, string | null>>;
type Row = string | readonly [parameters: string, exceptions: Exceptions];

const inDriver = (parameters: string, nvidia: string): Row => [parameters, { nvidia }];
const LAUNCH = 'ptr, int, int, int, int, int, int, int, ptr, ptr';
const ADD_NODE = '&ptr, ptr, ptr, long';
/** `hipMemcpyDefault`: the runtime knows from the addresses where each end is. */
const ANY_DIRECTION = 'enum=4';
const LINEAR = `ptr, ptr, long, ${ANY_DIRECTION}`;

const RUNTIME = {
  getErrorName: ['', { amd: 'str hipGetErrorName(enum)', nvidia: 'str cudaGetErrorName(enum)' }],
  runtimeGetVersion: '&int',
  driverGetVersion: '&int',
  getDeviceCount: '&int',
  getDevice: '&int',
  setDevice: 'int',
  getDeviceProperties: ['ptr, int', { amd: 'hipGetDevicePropertiesR0600', nvidia: null }],
  deviceGetName: inDriver('ptr, int, int', 'cuDeviceGetName'),
  deviceTotalMem: inDriver('&long, int', 'cuDeviceTotalMem_v2'),
  deviceGetUuid: inDriver('ptr, int', 'cuDeviceGetUuid_v2'),
  deviceGetAttribute: '&int, enum, int',
  deviceGetPCIBusId: 'ptr, int, int',
  deviceGetByPCIBusId: '&int, str',
  deviceSynchronize: '',
  memGetInfo: '&long, &long',
  getDeviceFlags: '&int',
  setDeviceFlags: 'int',
  deviceGetLimit: '&long, enum',
  deviceSetLimit: 'enum, long',
  deviceGetCacheConfig: '&enum',
  deviceSetCacheConfig: 'enum',
  deviceCanAccessPeer: '&int, int, int',
  deviceEnablePeerAccess: 'int, int=0',
  deviceDisablePeerAccess: 'int',
  deviceGetP2PAttribute: '&int, enum, int, int',

  malloc: '&ptr, long',
  mallocManaged: '&ptr, long, int=1',
  hostMalloc: ['&ptr, long, int', { nvidia: 'cudaHostAlloc' }],
  free: 'ptr',
  hostFree: ['ptr', { nvidia: 'cudaFreeHost' }],
  memcpyAsync: `${LINEAR}, ptr`,
  memcpyPeerAsync: 'ptr, int, ptr, int, long, ptr',
  memcpy2DAsync: `ptr, long, ptr, long, long, long, ${ANY_DIRECTION}, ptr`,
  memsetAsync: 'ptr, int, long, ptr',
  memsetD16Async: inDriver('ptr, short, long, ptr', 'cuMemsetD16Async'),
  memsetD32Async: inDriver('ptr, int, long, ptr', 'cuMemsetD32Async'),
  memset2DAsync: 'ptr, long, int, long, long, ptr',
  memAdvise: inDriver('ptr, long, enum, int', 'cuMemAdvise'),
  memPrefetchAsync: inDriver('ptr, long, int, ptr', 'cuMemPrefetchAsync'),
  memRangeGetAttribute: 'ptr, long, enum, ptr, long',
  mallocAsync: '&ptr, long, ptr',
  mallocFromPoolAsync: '&ptr, long, ptr, ptr',
  freeAsync: 'ptr, ptr',
  deviceGetDefaultMemPool: '&ptr, int',
  deviceGetMemPool: '&ptr, int',
  deviceSetMemPool: 'int, ptr',
  memPoolTrimTo: 'ptr, long',
  memPoolGetAttribute: 'ptr, enum, ptr',
  memPoolSetAttribute: 'ptr, enum, ptr',

  streamCreateWithPriority: '&ptr, int, int',
  streamDestroy: 'ptr',
  deviceGetStreamPriorityRange: '&int, &int',
  streamGetPriority: 'ptr, &int',
  streamQuery: 'ptr',
  streamSynchronize: 'ptr',
  streamWaitEvent: 'ptr, ptr, int',
  eventCreateWithFlags: '&ptr, int',
  eventDestroy: 'ptr',
  eventRecord: 'ptr, ptr',
  eventRecordWithFlags: 'ptr, ptr, int',
  eventQuery: 'ptr',
  eventSynchronize: 'ptr',
  eventElapsedTime: '&float, ptr, ptr',

  moduleLoadData: inDriver('&ptr, ptr', 'cuModuleLoadData'),
  moduleUnload: inDriver('ptr', 'cuModuleUnload'),
  moduleGetFunction: inDriver('&ptr, ptr, str', 'cuModuleGetFunction'),
  moduleGetGlobal: inDriver('&ptr, &long, ptr, str', 'cuModuleGetGlobal_v2'),
  funcGetAttribute: inDriver('&int, enum, ptr', 'cuFuncGetAttribute'),
  moduleOccupancyMaxActiveBlocksPerMultiprocessor: inDriver(
    '&int, ptr, int, long',
    'cuOccupancyMaxActiveBlocksPerMultiprocessor',
  ),
  moduleOccupancyMaxPotentialBlockSize: inDriver(
    '&int, &int, ptr, long, int',
    'cuOccupancyMaxPotentialBlockSize(&int, &int, ptr, ptr=0, long, int)',
  ),
  moduleLaunchKernel: inDriver(`${LAUNCH}, ptr=0`, 'cuLaunchKernel'),
  moduleLaunchCooperativeKernel: inDriver(LAUNCH, 'cuLaunchCooperativeKernel'),

  graphCreate: '&ptr, int=0',
  graphClone: '&ptr, ptr',
  graphDestroy: 'ptr',
  graphNodeFindInClone: '&ptr, ptr, ptr',
  graphAddEmptyNode: ADD_NODE,
  graphAddChildGraphNode: `${ADD_NODE}, ptr`,
  graphChildGraphNodeGetGraph: 'ptr, &ptr',
  graphExecChildGraphNodeSetParams: 'ptr, ptr, ptr',
  graphAddKernelNode: inDriver(`${ADD_NODE}, ptr`, 'cuGraphAddKernelNode_v2'),
  graphKernelNodeGetParams: inDriver('ptr, ptr', 'cuGraphKernelNodeGetParams_v2'),
  graphKernelNodeSetParams: inDriver('ptr, ptr', 'cuGraphKernelNodeSetParams_v2'),
  graphExecKernelNodeSetParams: inDriver('ptr, ptr, ptr', 'cuGraphExecKernelNodeSetParams_v2'),
  graphAddMemsetNode: `${ADD_NODE}, ptr`,
  graphMemsetNodeGetParams: 'ptr, ptr',
  graphMemsetNodeSetParams: 'ptr, ptr',
  graphExecMemsetNodeSetParams: 'ptr, ptr, ptr',
  graphAddMemcpyNode1D: `${ADD_NODE}, ${LINEAR}`,
  graphMemcpyNodeSetParams1D: `ptr, ${LINEAR}`,
  graphExecMemcpyNodeSetParams1D: `ptr, ptr, ${LINEAR}`,
  graphAddEventRecordNode: `${ADD_NODE}, ptr`,
  graphEventRecordNodeGetEvent: 'ptr, &ptr',
  graphEventRecordNodeSetEvent: 'ptr, ptr',
  graphExecEventRecordNodeSetEvent: 'ptr, ptr, ptr',
  graphAddEventWaitNode: `${ADD_NODE}, ptr`,
  graphEventWaitNodeGetEvent: 'ptr, &ptr',
  graphEventWaitNodeSetEvent: 'ptr, ptr',
  graphExecEventWaitNodeSetEvent: 'ptr, ptr, ptr',
  graphDestroyNode: 'ptr',
  graphNodeGetType: 'ptr, &enum',
  graphAddDependencies: inDriver('ptr, ptr, ptr, long', 'cuGraphAddDependencies'),
  graphRemoveDependencies: inDriver('ptr, ptr, ptr, long', 'cuGraphRemoveDependencies'),
  graphGetNodes: 'ptr, ptr, ptr',
  graphGetRootNodes: 'ptr, ptr, ptr',
  graphNodeGetDependencies: inDriver('ptr, ptr, ptr', 'cuGraphNodeGetDependencies'),
  graphNodeGetDependentNodes: inDriver('ptr, ptr, ptr', 'cuGraphNodeGetDependentNodes'),
  graphGetEdges: inDriver('ptr, ptr, ptr, ptr', 'cuGraphGetEdges'),
  graphDebugDotPrint: 'ptr, str, int',
  graphInstantiateWithFlags: '&ptr, ptr, long',
  graphExecDestroy: 'ptr',
  graphLaunch: 'ptr, ptr',
  graphUpload: 'ptr, ptr',
  // The last argument is the result, or a struct that starts with it.
  graphExecUpdate: ['ptr, ptr, &ptr, ptr', { nvidia: 'cudaGraphExecUpdate(ptr, ptr, ptr)' }],
  graphNodeSetEnabled: 'ptr, ptr, int',
  graphNodeGetEnabled: 'ptr, ptr, &int',
  streamBeginCapture: 'ptr, enum',
  streamBeginCaptureToGraph: 'ptr, ptr, ptr, ptr=0, long, enum',
  streamEndCapture: 'ptr, &ptr',
  streamIsCapturing: 'ptr, &enum',
  streamGetCaptureInfo: [
    'ptr, &enum, &long, &ptr, &ptr, &long',
    { amd: 'hipStreamGetCaptureInfo_v2', nvidia: 'cuStreamGetCaptureInfo_v2' },
  ],
  streamUpdateCaptureDependencies: inDriver(
    'ptr, ptr, long, int',
    'cuStreamUpdateCaptureDependencies',
  ),
  threadExchangeStreamCaptureMode: 'ptr',
} satisfies Record<string, Row>;

const COMPILER = {
  getErrorString: [
    '',
    { amd: 'str hiprtcGetErrorString(enum)', nvidia: 'str nvrtcGetErrorString(enum)' },
  ],
  getNumSupportedArchs: ['&int', { amd: null }],
  getSupportedArchs: ['ptr', { amd: null }],
  createProgram: '&ptr, str, str, int, strs, strs',
  destroyProgram: 'ptr',
  addNameExpression: 'ptr, str',
  compileProgram: 'ptr, int, strs',
  getLoweredName: 'ptr, str, &ptr',
  getProgramLogSize: 'ptr, &long',
  getProgramLog: 'ptr, ptr',
  getCodeSize: ['ptr, &long', { nvidia: 'nvrtcGetPTXSize' }],
  getCode: ['ptr, ptr', { nvidia: 'nvrtcGetPTX' }],
} satisfies Record<string, Row>;

export type RuntimeFunction = keyof typeof RUNTIME;
export type CompilerFunction = keyof typeof COMPILER;

function prototypesOf(table: Record<string, Row>, vendor: Vendor, prefix: string) {
  const found = new Map<string, Prototype>();
  for (const [name, row] of Object.entries(table)) {
    const [parameters, exceptions] = typeof row === 'string' ? [row, undefined] : row;
    const own = exceptions?.[vendor];
    if (own === null) continue;
    const symbol = own ?? prefix + name.charAt(0).toUpperCase() + name.slice(1);
    found.set(name, symbol.includes('(') ? symbol : `${symbol}(${parameters})`);
  }
  return found;
}

/** The prototypes of the runtime's functions, by our name for each. */
export const runtimePrototypes = (vendor: Vendor) =>
  prototypesOf(RUNTIME, vendor, vendor === 'amd' ? 'hip' : 'cuda');

/** The same for hiprtc or NVRTC. */
export const compilerPrototypes = (vendor: Vendor) =>
  prototypesOf(COMPILER, vendor, vendor === 'amd' ? 'hiprtc' : 'nvrtc');
