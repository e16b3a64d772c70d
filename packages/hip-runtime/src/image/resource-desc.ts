// What a texture or a surface is made over.
import { badArgument, checkChoice, checkInteger, checkObject } from '../arguments.js';
import { type DeviceArray, liveExtent } from '../device-array.js';
import { driver } from '../driver.js';
import { elementBytes } from '../element-types.js';
import { type HipArray, liveArray, liveMipmap, type MipmappedArray } from './array.js';
import { type ChannelDesc, checkChannelDesc, formatOf, texelBytes } from './channels.js';
import type { ResourceFields } from './image-driver.js';

/** An array, as the resource of a texture or a surface. */
export interface ArrayResource {
  resType: 'array';
  array: HipArray;
}

/**
 * The memory behind a texture. Without a `desc`, a texel is one element of `devPtr`; without a
 * size or a pitch, it takes all of `devPtr`, or rows with no gaps. `width` counts texels.
 */
export type ResourceDesc =
  | ArrayResource
  | { resType: 'mipmapped_array'; mipmap: MipmappedArray }
  | { resType: 'linear'; devPtr: DeviceArray; desc?: ChannelDesc; sizeInBytes?: number }
  | {
      resType: 'pitch2d';
      devPtr: DeviceArray;
      desc?: ChannelDesc;
      width: number;
      height: number;
      pitchInBytes?: number;
    };

/** In the order of `hipResourceType`. */
export const RESOURCE_TYPES = ['array', 'mipmapped_array', 'linear', 'pitch2d'] as const;
type ResourceType = (typeof RESOURCE_TYPES)[number];

const MAX_PITCH = 2 ** 31 - 1;

type Checked = Omit<ResourceFields, 'resType' | 'format'> & { desc: ChannelDesc };

function checkMemory(fn: string, isLinear: boolean, given: Record<string, unknown>): Checked {
  const { devPtr, sizeInBytes, pitchInBytes, ...size } = given;
  const format = given.desc === undefined ? undefined : checkChannelDesc(fn, 'desc', given.desc);
  const extent = liveExtent(fn, 'devPtr', devPtr);
  if (!extent) throw badArgument(fn, 'devPtr', 'a DeviceArray', devPtr);
  const desc = format ?? checkChannelDesc(fn, 'devPtr', { type: extent.type, channels: 1 });
  const handle = extent.allocation.handle + extent.byteOffset;
  const bytes = extent.length * elementBytes(extent.type);
  const texel = texelBytes(desc);
  if (bytes < texel) throw badArgument(fn, 'devPtr', `at least ${texel} bytes long`, devPtr);
  const limits = driver().textureLimits();
  if (isLinear) {
    const most = Math.min(bytes, limits.linear * texel);
    const pitch = checkInteger(fn, 'sizeInBytes', sizeInBytes ?? bytes, texel, most);
    return { handle, desc, width: 0, height: 0, pitch };
  }
  const width = checkInteger(fn, 'width', size.width, 1, limits.plane);
  const height = checkInteger(fn, 'height', size.height, 1, limits.plane);
  const row = width * texel;
  const pitch = checkInteger(fn, 'pitchInBytes', pitchInBytes ?? row, row, MAX_PITCH);
  const span = (height - 1) * pitch + row;
  if (span > bytes) throw badArgument(fn, 'devPtr', `at least ${span} bytes long`, devPtr);
  return { handle, desc, width, height, pitch };
}

function checkImage(fn: string, type: ResourceType, given: Record<string, unknown>): Checked {
  if (type === 'linear' || type === 'pitch2d') return checkMemory(fn, type === 'linear', given);
  const { handle, desc } =
    type === 'array' ? liveArray(fn, 'array', given.array) : liveMipmap(fn, 'mipmap', given.mipmap);
  return { handle, desc, width: 0, height: 0, pitch: 0 };
}

/** A copy of a resource, its format, and its C form, which holds until the caller's code next runs. */
export function checkResource(fn: string, value: unknown, types: readonly ResourceType[]) {
  const given = { ...checkObject(fn, 'resDesc', value as Record<string, unknown>) };
  const type = checkChoice(fn, 'resType', given.resType, types);
  const { desc, ...place } = checkImage(fn, type, given);
  const fields = { resType: RESOURCE_TYPES.indexOf(type), format: formatOf(desc), ...place };
  return { given: given as unknown as ResourceDesc, desc, fields };
}
