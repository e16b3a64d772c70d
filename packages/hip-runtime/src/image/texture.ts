// Texture and surface objects.
import { badArgument, checkChoice, checkObject } from '../arguments.js';
import { check, driver } from '../driver.js';
import { HipError } from '../errors.js';
import { DeviceResource } from '../resource.js';
import { ImageHandle, live, type State } from './handle.js';
import type { TextureFields } from './image-driver.js';
import {
  type ArrayResource,
  checkResource,
  RESOURCE_TYPES,
  type ResourceDesc,
} from './resource-desc.js';

// Each is in the order of its C enum.
const ADDRESS_MODES = ['wrap', 'clamp', 'mirror', 'border'] as const;
const FILTER_MODES = ['point', 'linear'] as const;
const READ_MODES = ['element_type', 'normalized_float'] as const;

/** What a coordinate outside the image reads. `'wrap'` and `'mirror'` need `normalizedCoords`. */
export type AddressMode = (typeof ADDRESS_MODES)[number];

/** Whether a fetch takes the nearest texel, or blends those around it. */
export type FilterMode = (typeof FILTER_MODES)[number];

/** How a texture is read. */
export interface TextureDesc {
  /** One for all axes, or one for each. Default `'clamp'`. */
  addressMode?: AddressMode | readonly AddressMode[];
  /** Default `'point'`. */
  filterMode?: FilterMode;
  /** `'normalized_float'` reads 8- and 16-bit integers as 0 to 1, or -1 to 1 if they are signed. */
  readMode?: (typeof READ_MODES)[number];
  /** Up to four channels. Default 0. */
  borderColor?: readonly number[];
  /** Whether coordinates run from 0 to 1, and not to the size. */
  normalizedCoords?: boolean;
  /** Between the levels of a mipmap. Default `'point'`. */
  mipmapFilterMode?: FilterMode;
  mipmapLevelBias?: number;
  minMipmapLevelClamp?: number;
  /** Default: the last level. */
  maxMipmapLevelClamp?: number;
}

interface TextureState extends State {
  readonly resDesc: ResourceDesc;
  readonly texDesc: Required<TextureDesc>;
}

/** A kernel's `hipTextureObject_t` argument. It is made by `createTextureObject`. */
export class TextureObject extends ImageHandle<TextureState> {
  /** @internal */
  constructor(state: Omit<TextureState, 'kind'>) {
    super('TextureObject', state);
  }
}

/** A kernel's `hipSurfaceObject_t` argument. It is made by `createSurfaceObject`. */
export class SurfaceObject extends ImageHandle {
  /** @internal */
  constructor(state: Omit<State, 'kind'>) {
    super('SurfaceObject', state);
  }
}

const CREATE = 'createTextureObject';

function checkNumber(name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  throw badArgument(CREATE, name, 'a number', value);
}

/** A list made up to its full length. */
function padded(name: string, list: unknown, length: number, filler: unknown): unknown[] {
  if (!Array.isArray(list) || list.length > length) {
    throw badArgument(CREATE, name, `a list of at most ${length}`, list);
  }
  return Array.from({ length }, (_, at) => list[at] ?? filler);
}

function checkTextureDesc(value: unknown): Required<TextureDesc> {
  const {
    addressMode = 'clamp',
    filterMode = 'point',
    readMode = 'element_type',
    borderColor = [],
    normalizedCoords = false,
    mipmapFilterMode = 'point',
    mipmapLevelBias = 0,
    minMipmapLevelClamp = 0,
    maxMipmapLevelClamp = Number.POSITIVE_INFINITY,
  } = checkObject(CREATE, 'texDesc', value as TextureDesc);
  if (typeof normalizedCoords !== 'boolean') {
    throw badArgument(CREATE, 'normalizedCoords', 'true or false', normalizedCoords);
  }
  const axes = Array.isArray(addressMode) ? addressMode : Array(3).fill(addressMode);
  return {
    addressMode: padded('addressMode', axes, 3, 'clamp').map((mode) =>
      checkChoice(CREATE, 'addressMode', mode, ADDRESS_MODES),
    ),
    filterMode: checkChoice(CREATE, 'filterMode', filterMode, FILTER_MODES),
    readMode: checkChoice(CREATE, 'readMode', readMode, READ_MODES),
    borderColor: padded('borderColor', borderColor, 4, 0).map((channel, at) =>
      checkNumber(`borderColor[${at}]`, channel),
    ),
    normalizedCoords,
    mipmapFilterMode: checkChoice(CREATE, 'mipmapFilterMode', mipmapFilterMode, FILTER_MODES),
    mipmapLevelBias: checkNumber('mipmapLevelBias', mipmapLevelBias),
    minMipmapLevelClamp: checkNumber('minMipmapLevelClamp', minMipmapLevelClamp),
    maxMipmapLevelClamp: checkNumber('maxMipmapLevelClamp', maxMipmapLevelClamp),
  };
}

function fieldsOf(desc: Required<TextureDesc>): TextureFields {
  return {
    ...desc,
    addressMode: [desc.addressMode].flat().map((mode) => ADDRESS_MODES.indexOf(mode)),
    filterMode: FILTER_MODES.indexOf(desc.filterMode),
    readMode: READ_MODES.indexOf(desc.readMode),
    mipmapFilterMode: FILTER_MODES.indexOf(desc.mipmapFilterMode),
  };
}

/** Makes a texture. It keeps the memory of its resource until it is destroyed. */
export function createTextureObject(
  resDesc: ResourceDesc,
  texDesc: TextureDesc = {},
): TextureObject {
  const modes = checkTextureDesc(texDesc);
  const { given, desc, fields } = checkResource(CREATE, resDesc, RESOURCE_TYPES);
  const isNormalized = modes.readMode === 'normalized_float' && !desc.type.endsWith('32');
  const blends = modes.filterMode === 'linear' || modes.mipmapFilterMode === 'linear';
  if (blends && !desc.type.startsWith('f') && !isNormalized) {
    const needs = "floats, or 8- or 16-bit integers with readMode 'normalized_float'";
    throw new HipError('invalid_value', `${CREATE}: 'linear' needs ${needs}, got ${desc.type}`);
  }
  const resource = new DeviceResource((owner) =>
    driver().createTextureObject(owner, fields, fieldsOf(modes)),
  );
  const handle = check(CREATE, resource.handle);
  return new TextureObject({ resource, handle, resDesc: given, texDesc: modes });
}

const liveTexture = (fn: string, value: unknown) =>
  live<TextureState>(fn, 'texture', value, 'TextureObject');

/** Destroys a texture. Queued kernels that take it as an argument are unaffected. */
export function destroyTextureObject(texture: TextureObject): void {
  liveTexture('destroyTextureObject', texture).resource.release();
}

/** The resource that a texture was made over. */
export function getTextureObjectResourceDesc(texture: TextureObject): ResourceDesc {
  return { ...liveTexture('getTextureObjectResourceDesc', texture).resDesc };
}

/** The modes that a texture was made with, defaults included. */
export function getTextureObjectTextureDesc(texture: TextureObject): Required<TextureDesc> {
  return structuredClone(liveTexture('getTextureObjectTextureDesc', texture).texDesc);
}

/** Makes a surface, through which kernels read and write an array. */
export function createSurfaceObject(resDesc: ArrayResource): SurfaceObject {
  const fn = 'createSurfaceObject';
  const { fields } = checkResource(fn, resDesc, ['array']);
  const resource = new DeviceResource((owner) => driver().createSurfaceObject(owner, fields));
  return new SurfaceObject({ resource, handle: check(fn, resource.handle) });
}

/** Destroys a surface. Queued kernels that take it as an argument are unaffected. */
export function destroySurfaceObject(surface: SurfaceObject): void {
  live('destroySurfaceObject', 'surface', surface, 'SurfaceObject').resource.release();
}
