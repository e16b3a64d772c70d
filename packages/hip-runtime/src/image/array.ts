// Arrays and mipmaps.
import { badArgument, checkFlags, checkInteger, checkObject, flagsIn } from '../arguments.js';
import { check, driver, OUT_OF_MEMORY, type Result } from '../driver.js';
import { HipError } from '../errors.js';
import { DeviceResource } from '../resource.js';
import { type ChannelDesc, checkChannelDesc, formatOf, texelBytes } from './channels.js';
import { ImageHandle, live, type State } from './handle.js';
import type { Format, Shape } from './image-driver.js';

const FLAGS = { default: 0, layered: 1, surface_load_store: 2, cubemap: 4, texture_gather: 8 };

/** With `'layered'` or `'cubemap'`, the depth counts layers or faces. The others change nothing. */
export type ArrayFlag = keyof typeof FLAGS;
type Flags = ArrayFlag | readonly ArrayFlag[];

/** A size in texels. A dimension that is 0 or left out is one that the array does not have. */
export interface ArrayExtent {
  readonly width: number;
  readonly height?: number;
  readonly depth?: number;
}

/** What `arrayGetInfo` reports. */
export interface ArrayInfo {
  desc: ChannelDesc;
  extent: Required<ArrayExtent>;
  flags: ArrayFlag[];
}

export interface ArrayState extends State {
  readonly desc: ChannelDesc;
  readonly shape: Shape;
}

/** An image of up to three dimensions, for textures and surfaces. It is made by `mallocArray`. */
export class HipArray extends ImageHandle<ArrayState> {
  /** @internal */
  constructor(state: Omit<ArrayState, 'kind'>) {
    super('HipArray', state);
  }
}

/** An image at several sizes. It is made by `mallocMipmappedArray`. */
export class MipmappedArray extends ImageHandle<ArrayState> {
  /** @internal */
  constructor(state: Omit<ArrayState, 'kind'>) {
    super('MipmappedArray', state);
  }
}

export const liveArray = (fn: string, name: string, value: unknown) =>
  live<ArrayState>(fn, name, value, 'HipArray');

export const liveMipmap = (fn: string, name: string, value: unknown) =>
  live<ArrayState>(fn, name, value, 'MipmappedArray');

export function bytesOf({
  desc,
  shape: [width, height, depth],
}: Pick<ArrayState, 'desc' | 'shape'>) {
  return texelBytes(desc) * width * (height || 1) * (depth || 1);
}

const isStack = (flags: number) => (flags & (FLAGS.layered | FLAGS.cubemap)) !== 0;

function checkShape(fn: string, extent: unknown, flagNames: unknown): Shape {
  const { width, height = 0, depth = 0 } = checkObject(fn, 'extent', extent as ArrayExtent);
  const flags = checkFlags(fn, flagNames, FLAGS);
  const limits = driver().textureLimits();
  const isVolume = depth !== 0 && !isStack(flags);
  const side = isVolume ? limits.volume : height === 0 ? limits.line : limits.plane;
  const shape: Shape = [
    checkInteger(fn, 'width', width, 1, side),
    checkInteger(fn, 'height', height, isVolume ? 1 : 0, side),
    isStack(flags)
      ? checkInteger(fn, 'depth', depth, 1, limits.layers)
      : checkInteger(fn, 'depth', depth, 0, side),
    flags,
  ];
  if ((flags & FLAGS.cubemap) === 0) return shape;
  if (height !== width)
    throw badArgument(fn, 'height', `the width (${width}) in a cubemap`, height);
  const isLayered = (flags & FLAGS.layered) !== 0;
  if (isLayered ? shape[2] % 6 === 0 : depth === 6) return shape;
  throw badArgument(fn, 'depth', `${isLayered ? 'a multiple of ' : ''}6 in a cubemap`, depth);
}

type Allocate = (owner: object, format: Format, shape: Shape, bytes: number) => Result;

function allocate(fn: string, format: unknown, extent: unknown, flags: unknown, make: Allocate) {
  const desc = checkChannelDesc(fn, 'desc', format);
  const shape = checkShape(fn, extent, flags);
  const bytes = bytesOf({ desc, shape });
  const resource = new DeviceResource((owner) => make(owner, formatOf(desc), shape, bytes));
  if (resource.handle === OUT_OF_MEMORY) {
    throw new HipError('out_of_memory', `${fn}: cannot allocate an image of ${bytes} bytes`);
  }
  return { resource, handle: check(fn, resource.handle), desc, shape };
}

/** Makes a zeroed array of one or two dimensions. Sizes count texels. */
export function mallocArray(
  desc: ChannelDesc,
  width: number,
  height = 0,
  flags: Flags = 'default',
): HipArray {
  return new HipArray(
    allocate('mallocArray', desc, { width, height }, flags, driver().malloc3DArray),
  );
}

/** Makes a zeroed array of any shape: a volume, a stack of layers or a cubemap. */
export function malloc3DArray(
  desc: ChannelDesc,
  extent: ArrayExtent,
  flags: Flags = 'default',
): HipArray {
  return new HipArray(allocate('malloc3DArray', desc, extent, flags, driver().malloc3DArray));
}

/** Frees an array. Queued work, textures and surfaces keep its memory for as long as they need it. */
export function freeArray(array: HipArray): void {
  const { resource, handle } = liveArray('freeArray', 'array', array);
  if (resource.handle !== handle) {
    throw new HipError('invalid_value', 'freeArray: a level is freed with its MipmappedArray');
  }
  resource.release();
}

/** The format of an array's texels. */
export function getChannelDesc(array: HipArray): ChannelDesc {
  return liveArray('getChannelDesc', 'array', array).desc;
}

/** The format, extent and flags that an array was made with. */
export function arrayGetInfo(array: HipArray): ArrayInfo {
  const { desc, shape } = liveArray('arrayGetInfo', 'array', array);
  const [width, height, depth, bits] = shape;
  return { desc, extent: { width, height, depth }, flags: flagsIn(bits, FLAGS) };
}

/** Makes `numLevels` arrays, each half the size of the last, or fewer if they reach one texel. */
export function mallocMipmappedArray(
  desc: ChannelDesc,
  extent: ArrayExtent,
  numLevels: number,
  flags: Flags = 'default',
): MipmappedArray {
  const fn = 'mallocMipmappedArray';
  const levels = checkInteger(fn, 'numLevels', numLevels, 1, 2 ** 32 - 1);
  const make: Allocate = (...args) => driver().mallocMipmappedArray(...args, levels);
  return new MipmappedArray(allocate(fn, desc, extent, flags, make));
}

/** One level of a mipmap, from 0 for the largest. It lasts as long as the mipmap. */
export function getMipmappedArrayLevel(mipmap: MipmappedArray, level: number): HipArray {
  const fn = 'getMipmappedArrayLevel';
  const { resource, handle: parent, desc, shape } = liveMipmap(fn, 'mipmap', mipmap);
  const handle = driver().getMipmappedArrayLevel(parent, checkInteger(fn, 'level', level, 0, 31));
  if (handle < 0) throw badArgument(fn, 'level', 'one that the mipmap has', level);
  const [width, height, depth, flags] = shape;
  const shrunk = (size: number) => size && (size >> level || 1);
  const slices = isStack(flags) ? depth : shrunk(depth);
  return new HipArray({
    resource,
    handle,
    desc,
    shape: [shrunk(width), shrunk(height), slices, flags],
  });
}

/** Frees a mipmap and its levels, as `freeArray` frees an array. */
export function freeMipmappedArray(mipmap: MipmappedArray): void {
  liveMipmap('freeMipmappedArray', 'mipmap', mipmap).resource.release();
}
