// The formats of texels.
import { badArgument, checkChoice, checkObject } from '../arguments.js';
import { elementBytes } from '../element-types.js';
import type { Format } from './image-driver.js';

const TYPES = ['i8', 'i16', 'i32', 'u8', 'u16', 'u32', 'f16', 'f32'] as const;

/** What a channel of a texel can hold. */
export type ChannelType = (typeof TYPES)[number];

/** The format of a texel: 1, 2 or 4 channels of one type. */
export interface ChannelDesc {
  readonly type: ChannelType;
  readonly channels: 1 | 2 | 4;
}

function checked(fn: string, prefix: string, type: unknown, channels: unknown): ChannelDesc {
  if (channels !== 1 && channels !== 2 && channels !== 4) {
    throw badArgument(fn, `${prefix}channels`, '1, 2 or 4', channels);
  }
  return Object.freeze({ type: checkChoice(fn, `${prefix}type`, type, TYPES), channels });
}

/** The format that C calls `hipCreateChannelDesc<float4>()` is `createChannelDesc('f32', 4)`. */
export function createChannelDesc(type: ChannelType, channels: 1 | 2 | 4 = 1): ChannelDesc {
  return checked('createChannelDesc', '', type, channels);
}

/** A copy of a descriptor that the caller gave. */
export function checkChannelDesc(fn: string, name: string, value: unknown): ChannelDesc {
  const { type, channels } = checkObject(fn, name, value as ChannelDesc);
  return checked(fn, `${name}.`, type, channels);
}

export function texelBytes({ type, channels }: ChannelDesc): number {
  return elementBytes(type) * channels;
}

export function formatOf({ type, channels }: ChannelDesc): Format {
  // The letters are in the order of hipChannelFormatKind.
  return ['iuf'.indexOf(type.charAt(0)), 8 * elementBytes(type), channels];
}
