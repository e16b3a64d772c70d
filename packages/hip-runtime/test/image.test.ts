import * as hip from '@rocjs/hip-runtime';
import { describe, expect, test } from 'vitest';
import { failure } from './failure.js';

const f32 = hip.createChannelDesc('f32');
const counting = (length: number) => Float32Array.from({ length }, (_, at) => at);

function contents(array: hip.HipArray, length: number): number[] {
  const texels = new Float32Array(length);
  hip.memcpyFromArray(texels, array, 0, 0);
  return [...texels];
}

function filled(extent: hip.ArrayExtent): hip.HipArray {
  const array = hip.malloc3DArray(f32, extent);
  hip.memcpyToArray(
    array,
    0,
    0,
    counting(extent.width * (extent.height ?? 1) * (extent.depth ?? 1)),
  );
  return array;
}

describe('arrays', () => {
  test('a run of bytes goes on through rows and slices', () => {
    using array = filled({ width: 2, height: 2, depth: 2 });
    hip.memcpyToArray(array, 4, 1, Float32Array.of(-1, -2));
    expect(contents(array, 8)).toEqual([0, 1, 2, -1, -2, 5, 6, 7]);
  });

  test('a rectangle goes in and out, from the host or the device', async () => {
    using array = hip.mallocArray(f32, 3, 2);
    using stream = hip.streamCreate();
    using onDevice = hip.malloc('f32', 2);
    hip.memcpy2DToArrayAsync(array, 4, 0, counting(8), 16, 8, 2, stream);
    hip.memcpy2DFromArrayAsync(onDevice, 4, array, 8, 0, 4, 2, stream);
    await stream.done();
    hip.memcpy2DToArray(array, 0, 1, onDevice, 8, 8, 1);
    expect(contents(array, 6)).toEqual([0, 0, 1, 1, 5, 5]);
  });

  test('a box goes in, across and out, counted in texels', () => {
    using first = hip.malloc3DArray(f32, { width: 3, height: 2, depth: 2 });
    using second = hip.mallocArray(f32, 2, 2);
    const srcPtr = { ptr: counting(8), pitch: 8, ysize: 2 };
    const extent = { width: 2, height: 2 };
    hip.memcpy3D({ dstArray: first, dstPos: { x: 1 }, srcPtr, extent: { ...extent, depth: 2 } });
    hip.memcpy3D({ dstArray: second, srcArray: first, srcPos: { z: 1 }, extent });
    const ptr = new Float32Array(4);
    hip.memcpy3D({ dstPtr: { ...srcPtr, ptr }, srcArray: second, extent });
    expect([...ptr]).toEqual([0, 4, 0, 6]);
    expect(
      failure(() => hip.memcpy3D({ dstArray: first, dstPos: { x: 2 }, srcPtr, extent })),
    ).toMatch(/dstPos.x must be an integer from 0 to 1, got 2/);
  });

  test('the levels of a mipmap halve, and go with it', () => {
    const mipmap = hip.mallocMipmappedArray(f32, { width: 5, height: 2, depth: 3 }, 9, 'layered');
    const last = hip.getMipmappedArrayLevel(mipmap, 2);
    const extent = { width: 1, height: 1, depth: 3 };
    expect(hip.arrayGetInfo(last)).toEqual({ desc: f32, extent, flags: ['layered'] });
    expect(contents(last, 3)).toEqual([0, 0, 0]);
    expect(failure(() => hip.getMipmappedArrayLevel(mipmap, 3))).toMatch(/level must be one that/);
    expect(failure(() => hip.freeArray(last))).toMatch(/freed with its MipmappedArray/);
    hip.freeMipmappedArray(mipmap);
    expect(failure(() => hip.getChannelDesc(last))).toMatch(
      /^invalid_handle .* a destroyed HipArray/,
    );
  });
});

describe('in kernels', () => {
  const module = hip.compile(`
    __global__ void sample(hipTextureObject_t image, float x, float y, float level, float* out) {
      *out = tex2DLod<float>(image, x, y, level);
    }
    __global__ void twice(hipSurfaceObject_t to, hipTextureObject_t from) {
      surf1Dwrite(2 * tex1Dfetch<float>(from, threadIdx.x), to, 4 * threadIdx.x);
    }`);
  const kernel = module.getFunction('sample', ['texture', 'f32', 'f32', 'f32', 'f32*']);
  const twice = module.getFunction('twice', ['surface', 'texture']);

  function sample(
    resource: hip.ResourceDesc,
    desc: hip.TextureDesc,
    x: number,
    y: number,
    level = 0,
  ) {
    using texture = hip.createTextureObject(resource, desc);
    const out = new Float32Array(1);
    hip.launchKernel(kernel, { grid: 1, block: 1 }, texture, x, y, level, out);
    return out[0];
  }

  test.each<[hip.TextureDesc, number, number, number]>([
    [{}, 9, 0.5, 3],
    [{ filterMode: 'linear' }, 1.25, 1, 2.75],
    [{ addressMode: 'border', borderColor: [-8] }, 0, 2, -8],
    [{ addressMode: ['wrap', 'mirror'], normalizedCoords: true }, 1.3, 1.2, 5],
  ])('a texture with %j at %f, %f gives %f', (desc, x, y, expected) => {
    using array = filled({ width: 4, height: 2 });
    expect(sample({ resType: 'array', array }, desc, x, y)).toBe(expected);
  });

  test('pitched bytes read as fractions', () => {
    using devPtr = hip.malloc('u8', 6);
    hip.memcpy(devPtr, Uint8Array.of(0, 0, 9, 9, 0, 255));
    const resource = { resType: 'pitch2d', devPtr, width: 2, height: 2, pitchInBytes: 4 } as const;
    expect(sample(resource, { readMode: 'normalized_float', filterMode: 'linear' }, 1, 1)).toBe(
      0.25,
    );
  });

  test('a mipmap blends its levels', () => {
    using mipmap = hip.mallocMipmappedArray(f32, { width: 2, height: 2 }, 2);
    hip.memcpyToArray(hip.getMipmappedArrayLevel(mipmap, 1), 0, 0, Float32Array.of(8));
    const desc = { mipmapFilterMode: 'linear', mipmapLevelBias: 0.25 } as const;
    expect(sample({ resType: 'mipmapped_array', mipmap }, desc, 0, 0, 0.5)).toBe(6);
  });

  test('a queued kernel keeps its texture, its surface and their memory', async () => {
    using array = hip.mallocArray(f32, 3);
    using stream = hip.streamCreate();
    const devPtr = hip.malloc('f32', 1 << 20);
    hip.memcpy(devPtr, counting(4));
    const texture = hip.createTextureObject({ resType: 'linear', devPtr: devPtr.subarray(1) });
    const surface = hip.createSurfaceObject({ resType: 'array', array });
    // The stream waits here until the event loop turns.
    hip.launchHostFunc(stream, () => {});
    hip.launchKernel(twice, { grid: 1, block: 3, stream }, surface, texture);
    hip.free(devPtr);
    hip.destroyTextureObject(texture);
    hip.destroySurfaceObject(surface);
    await stream.done();
    expect(contents(array, 3)).toEqual([2, 4, 6]);
    expect(failure(() => hip.launchKernel(twice, { grid: 1, block: 1 }, surface, texture))).toMatch(
      /argument 1 \(surface\) .* must be a live SurfaceObject, got a destroyed SurfaceObject/,
    );
  });
});

describe('refusals', () => {
  const array = hip.mallocArray(f32, 3, 2);
  const devPtr = hip.malloc('i32', 6);
  const linear = { resType: 'linear', devPtr } as const;

  test.each<[string, () => unknown]>([
    ['channels must be 1, 2 or 4, got 3', () => hip.createChannelDesc('f32', 3 as 4)],
    ["desc must be an object, got 'f32'", () => hip.mallocArray('f32' as never, 1)],
    ['width must be an integer from 1 to 65536, got 0', () => hip.mallocArray(f32, 0, 1)],
    ['height must be an integer from 1', () => hip.malloc3DArray(f32, { width: 1, depth: 2 })],
    [
      'depth must be 6 in a cubemap, got 12',
      () => hip.malloc3DArray(f32, { width: 1, height: 1, depth: 12 }, 'cubemap'),
    ],
    ["src must be of the array's type (f32)", () => hip.memcpyToArray(array, 0, 0, devPtr)],
    ['the rest of the array (12 bytes)', () => hip.memcpyToArray(array, 0, 1, counting(4))],
    [
      'width must be an integer from 0 to 8, got 12',
      () => hip.memcpy2DToArray(array, 4, 0, counting(6), 12, 12, 1),
    ],
    [
      'dst must be at least 24 bytes long',
      () => hip.memcpy2DFromArray(counting(5), 12, array, 0, 0, 12, 2),
    ],
    [
      'sizeInBytes must be an integer from 4 to 24, got 28',
      () => hip.createTextureObject({ ...linear, sizeInBytes: 28 }),
    ],
    [
      'devPtr must be at least 32 bytes long',
      () => hip.createTextureObject({ resType: 'pitch2d', devPtr, width: 4, height: 2 }),
    ],
    ["'linear' needs floats", () => hip.createTextureObject(linear, { filterMode: 'linear' })],
    ["resType must be one of 'array'", () => hip.createSurfaceObject(linear as never)],
    [
      'must be a live TextureObject, got a HipArray',
      () => hip.destroyTextureObject(array as never),
    ],
    ['use mallocArray to make one', () => new hip.HipArray(undefined as never)],
  ])('%s', (message, action) => {
    expect(failure(action)).toContain(message);
  });
});

test('a reset of the device destroys its arrays and textures', () => {
  const array = hip.mallocArray(f32, 1);
  const texture = hip.createTextureObject({ resType: 'array', array });
  hip.deviceReset();
  expect(failure(() => hip.getChannelDesc(array))).toMatch(/a destroyed HipArray/);
  expect(failure(() => hip.getTextureObjectTextureDesc(texture))).toMatch(
    /a destroyed TextureObject/,
  );
});
