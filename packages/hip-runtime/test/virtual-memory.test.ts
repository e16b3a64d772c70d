import * as hip from '@rocjs/hip-runtime';
import { expect, it } from 'vitest';
import { failure } from './failure.js';

const page = hip.memGetAllocationGranularity();
const WRITABLE = { device: 0, flags: 'read_write' } as const;
const UNMAPPED = 'must be mapped by memMap, with access from memSetAccess';

/** `pages` of addresses, of which the first has memory. */
function reserve(pages: number) {
  const range = hip.memAddressReserve(pages * page);
  const memory = hip.memCreate(page);
  hip.memMap(range, page, 0, memory);
  hip.memSetAccess(range, page, WRITABLE);
  return { range, memory };
}

it('shows one memory at two addresses, after its handle has been released', () => {
  const { range, memory } = reserve(2);
  hip.memMap(range.subarray(page), page, 0, memory);
  hip.memSetAccess(range, 2 * page, [WRITABLE]);
  hip.memRelease(memory);
  hip.memcpy(range.subarray(page - 2), Uint8Array.of(1, 2, 3, 4));
  const start = new Uint8Array(3);
  hip.memcpy(start, range, 3);
  expect([...start]).toEqual([3, 4, 0]);
  hip.memAddressFree(range);
  expect(failure(() => hip.memcpy(start, range, 3))).toMatch('must be live memory');
});

it('throws for addresses without memory, or without the access', () => {
  const { range } = reserve(2);
  const byte = new Uint8Array(1);
  expect(failure(() => hip.memset(range, 1, page + 1))).toBe(
    `invalid_value | memset: dst ${UNMAPPED}`,
  );
  hip.memSetAccess(range, page, { device: 0, flags: 'read' });
  expect(hip.memGetAccess(0, range)).toBe('read');
  hip.memcpy(byte, range, 1);
  expect(failure(() => hip.memcpy(range, byte))).toMatch(`dst ${UNMAPPED}`);
  hip.memUnmap(range, page);
  expect(failure(() => hip.memcpy(byte, range, 1))).toMatch(`src ${UNMAPPED}`);
});

it('says what is wrong with a range', () => {
  const { range, memory } = reserve(2);
  expect(
    [
      () => hip.memMap(range, page, 0, memory),
      () => hip.memMap(range.subarray(page), page, page, memory),
      () => hip.memMap(range.subarray(1), page, 0, memory),
      () => hip.memUnmap(range),
      () => hip.memUnmap(hip.malloc('u8', 1)),
      () => hip.memAddressReserve(page, 3),
    ].map((call) => failure(call).replace('invalid_value | ', '')),
  ).toEqual([
    'memMap: the range must be unmapped',
    `memMap: offset + size must be at most the size of handle (${page}), got ${2 * page}`,
    `memMap: the offset of ptr must be a multiple of the granularity (${page}), got 1`,
    'memUnmap: the range must be made of whole mappings',
    'memUnmap: ptr must be an array from memAddressReserve, or a view of one, got DeviceArray<u8>(1)',
    'memAddressReserve: alignment must be 0 or a power of two, got 3',
  ]);
});

it('lets a graph run whatever has become of its mapping, and use a new one', () => {
  const { range, memory } = reserve(1);
  using stream = hip.streamCreate();
  const copied = hip.hostMalloc('u8', 1);
  hip.streamBeginCapture(stream);
  hip.memcpyAsync(copied, range, 1, stream);
  hip.memsetAsync(range, 9, stream);
  using graph = hip.graphInstantiate(hip.streamEndCapture(stream));
  const changes = [
    () => hip.memSetAccess(range, page, { device: 0, flags: 'none' }),
    () => hip.memUnmap(range),
    () => hip.memMap(range, page, 0, memory),
    () => hip.memAddressFree(range),
  ];
  const seen = changes.map((change) => {
    change();
    hip.graphLaunch(graph, stream);
    hip.streamSynchronize(stream);
    return copied[0];
  });
  expect(seen).toEqual([0, 0, 9, 9]);
});
