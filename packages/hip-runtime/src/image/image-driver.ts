import type { Location, Result } from '../driver.js';

/** A `hipChannelFormatDesc` whose channels are alike. */
export type Format = [kind: number, bits: number, channels: number];

/** A `hipExtent`, and then the flags of an array. */
export type Shape = [width: number, height: number, depth: number, flags: number];

/** A `hipResourceDesc`. Linear memory has one row, and its pitch is its size. */
export interface ResourceFields {
  resType: number;
  /** An array, a mipmap or an address. */
  handle: number;
  format: Format;
  width: number;
  height: number;
  pitch: number;
}

/** A `hipTextureDesc`. */
export interface TextureFields {
  addressMode: number[];
  filterMode: number;
  readMode: number;
  borderColor: readonly number[];
  normalizedCoords: boolean;
  mipmapFilterMode: number;
  mipmapLevelBias: number;
  minMipmapLevelClamp: number;
  maxMipmapLevelClamp: number;
}

/** In both directions the array and the position in it come first. */
type Place = [array: number, x: number, y: number, memory: Location];
type CopyRows = (
  ...args: [...Place, pitch: number, width: number, height: number, stream?: number]
) => Result;
type CopyRun = (...args: [...Place, bytes: number]) => Result;

/** The part of the Driver for arrays, textures and surfaces. */
export interface ImageDriver {
  /** The most texels along a side of each kind of image, and the most layers. */
  textureLimits(): Record<'linear' | 'line' | 'plane' | 'volume' | 'layers', number>;

  malloc3DArray(owner: object, format: Format, shape: Shape, bytes: number): Result;
  mallocMipmappedArray(
    owner: object,
    format: Format,
    shape: Shape,
    bytes: number,
    levels: number,
  ): Result;
  getMipmappedArrayLevel(mipmap: number, level: number): Result;

  memcpy2DToArray: CopyRows;
  memcpy2DFromArray: CopyRows;
  memcpyToArray: CopyRun;
  memcpyFromArray: CopyRun;

  createTextureObject(owner: object, resource: ResourceFields, desc: TextureFields): Result;
  createSurfaceObject(owner: object, resource: ResourceFields): Result;
}
