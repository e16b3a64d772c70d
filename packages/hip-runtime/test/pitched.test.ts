import * as hip from '@rocjs/hip-runtime';
import { expect, it } from 'vitest';
import { failure } from './failure.js';

const counting = (length: number) => Uint8Array.from({ length }, (_, i) => i % 251);

function read(array: hip.DeviceArray): Uint8Array {
  const bytes = new Uint8Array(array.byteLength);
  hip.memcpy(bytes, array);
  return bytes;
}

it('aligns each row of an allocation', () => {
  const { ptr, pitch, ysize } = hip.malloc3D('f64', { width: 33, height: 3, depth: 2 });
  expect([pitch, ysize, ptr.length]).toEqual([512, 3, 64 * 6]);
  expect(hip.mallocPitch('f32', 64, 5).pitch).toBe(256);
  expect(failure(() => hip.mallocPitch('f32', 2 ** 52, 2 ** 52))).toMatch(/^out_of_memory/);
});

it('copies a box as nested loops do, or refuses one that leaves its array', () => {
  let state = 1;
  const below = (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const side = () => ({
    x: below(4),
    y: below(4),
    z: below(4),
    pitch: below(13),
    ysize: below(10),
  });
  let copied = 0;
  for (let round = 0; round < 500; round++) {
    const [to, from] = [side(), side()];
    const [width, height, depth] = [1 + below(3), 1 + below(3), 1 + below(3)];
    const source = counting(300);
    const expected = new Uint8Array(300);
    using device = hip.malloc('u8', 300);
    const index = (s: typeof to, x: number, y: number, z: number) =>
      s.x + x < s.pitch && s.y + y < s.ysize
        ? ((s.z + z) * s.ysize + s.y + y) * s.pitch + s.x + x
        : Infinity;
    const fits = [to, from].every((s) => index(s, width - 1, height - 1, depth - 1) < 300);
    for (let i = 0; fits && i < width * height * depth; i++) {
      const at = [
        i % width,
        Math.floor(i / width) % height,
        Math.floor(i / width / height),
      ] as const;
      expected[index(to, ...at)] = source[index(from, ...at)];
    }
    const outcome = failure(() =>
      hip.memcpy3DAsync({
        dstPtr: { ptr: device, ...to },
        dstPos: to,
        srcPtr: { ptr: source, ...from },
        srcPos: from,
        extent: { width, height, depth },
      }),
    );
    expect(outcome).toMatch(
      fits ? 'nothing was thrown' : /^invalid_value \| memcpy3DAsync: (dst|src)/,
    );
    expect(read(device)).toEqual(expected);
    copied += Number(fits);
  }
  expect(copied).toBeGreaterThan(20);
});

it('fills rows and boxes, and leaves the gaps', () => {
  const ptr = hip.malloc('u8', 12);
  hip.memset3D({ ptr, pitch: 3, ysize: 2 }, 7, { width: 2, depth: 2 });
  hip.memset2DAsync(ptr.subarray(2), 3, 9, 1, 2);
  expect([...read(ptr)]).toEqual([7, 7, 9, 0, 0, 9, 7, 7, 0, 0, 0, 0]);
  expect(failure(() => hip.memset2D(ptr, 4, 0, 1, 4))).toBe(
    'invalid_value | memset2D: dst must be at least 13 bytes long, got DeviceArray<u8>(12)',
  );
});

it('notices an array that a getter of the parameters frees', () => {
  const ptr = hip.malloc('u8', 4);
  const srcPos = {
    get z() {
      hip.free(ptr);
      return 0;
    },
  };
  const [dstPtr, srcPtr] = [ptr, counting(4)].map((array) => ({ ptr: array, pitch: 4, ysize: 1 }));
  expect(failure(() => hip.memcpy3D({ dstPtr, srcPtr, srcPos, extent: { width: 4 } }))).toMatch(
    'dst must be live memory',
  );
});
