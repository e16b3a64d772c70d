export {
  type ArrayExtent,
  type ArrayFlag,
  type ArrayInfo,
  arrayGetInfo,
  freeArray,
  freeMipmappedArray,
  getChannelDesc,
  getMipmappedArrayLevel,
  HipArray,
  MipmappedArray,
  malloc3DArray,
  mallocArray,
  mallocMipmappedArray,
} from './array.js';
export { type ChannelDesc, type ChannelType, createChannelDesc } from './channels.js';
export {
  memcpy2DFromArray,
  memcpy2DFromArrayAsync,
  memcpy2DToArray,
  memcpy2DToArrayAsync,
  memcpyFromArray,
  memcpyToArray,
} from './copies.js';
export type { ArrayResource, ResourceDesc } from './resource-desc.js';
export * from './texture.js';
