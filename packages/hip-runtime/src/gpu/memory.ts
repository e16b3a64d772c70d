import type { Location } from '../driver.js';
import { bufferOf, byteOffsetOf } from '../host-array.js';
import { interop } from '../index.js';
import type { Box, Corner, MemoryDriver, Placement } from '../memory-driver.js';
import { type Block, type Ledger, Shared } from './ledger.js';
import { koffi } from './library.js';
import { ERRORS, Unsupported } from './runtime.js';
import { CUDA_FLAGS } from './runtime-constants.js';
import type { Stage } from './staging.js';

/** The arguments of the latest captured linear copy, by its graph: see `graphAddNodeLike`. */
export type CapturedCopies = Map<number, [dst: number, src: number, bytes: number]>;

/** HIP's advice and attributes from this value on are about coherence, and are AMD's alone. */
const FIRST_OF_AMD = 100;

function allocators(ledger: Ledger): Partial<MemoryDriver> {
  const { api, vendor } = ledger.runtime;
  const freedInOrder = new WeakSet<Shared>();

  function register(owner: object, address: number, bytes: number, more: Partial<Block> = {}) {
    const device = more.device ?? api.getDevice();
    const free = () => (more.hostFlags === undefined ? api.free(address) : api.hostFree(address));
    const keeper = new Shared(() => freedInOrder.has(keeper) || ledger.whenIdle(device, free));
    const block: Block = { address, bytes, device, keeper, ...more };
    ledger.addBlock(block);
    ledger.own(owner, () => {
      ledger.removeBlock(block);
      keeper.release();
    });
    return address;
  }

  function fromPool(owner: object, bytes: number, stream: number, allocate: () => number) {
    if (ledger.graphOf(stream)) throw new Unsupported('a graph cannot allocate');
    const { device } = ledger.stream(stream);
    return register(owner, allocate(), bytes, { device, isPooled: true });
  }

  // No bytes would be a null pointer, and each array needs an address of its own.
  return {
    malloc: (owner, bytes) => register(owner, api.malloc(bytes || 1), bytes),
    mallocManaged: (owner, bytes) => register(owner, api.mallocManaged(bytes || 1), bytes),
    hostMalloc(owner, bytes, hostFlags) {
      const flags = vendor === 'amd' ? hostFlags : hostFlags & CUDA_FLAGS.host[1];
      return register(owner, api.hostMalloc(bytes || 1, flags), bytes, { hostFlags });
    },
    mallocAsync: (owner, bytes, stream) =>
      fromPool(owner, bytes, stream, () => api.mallocAsync(bytes || 1, stream)),
    mallocFromPoolAsync: (owner, bytes, pool, stream) =>
      fromPool(owner, bytes, stream, () => api.mallocFromPoolAsync(bytes || 1, pool, stream)),
    freeAsync(owner, address, stream) {
      if (ledger.graphOf(stream)) throw new Unsupported('a graph cannot free');
      const block = ledger.blockAt(address);
      if (block?.isPooled && !block.keeper.isShared) {
        api.freeAsync(address, stream);
        freedInOrder.add(block.keeper);
      }
      ledger.release(owner);
      return 0;
    },
    hostGetFlags: (address) => ledger.blockAt(address)?.hostFlags ?? -ERRORS.invalidValue,
    pointerGetDevice: (address) => ledger.blockAt(address)?.device ?? -ERRORS.invalidValue,
    mapBuffer(address, bytes) {
      const buffer = bytes > 0 ? koffi().view(BigInt(address), bytes) : new ArrayBuffer(0);
      ledger.mapped.set(buffer, address);
      return buffer;
    },
    // Only Node-API can detach such a buffer.
    unmapBuffer: (buffer) =>
      interop
        .loadAddon<MemoryDriver>(
          '@rocjs/hip-runtime',
          new URL('../..', import.meta.url),
          'hip_runtime',
        )
        .unmapBuffer(buffer),
  };
}

function transfers(stage: Stage, captured: CapturedCopies): Partial<MemoryDriver> {
  const { ledger } = stage;
  const { api } = ledger.runtime;

  /** Without a stream, or with an ordinary TypedArray, it is complete on return. */
  function transfer(
    ends: Location[],
    given: number | undefined,
    queue: (stream: number, dst: number, src: number) => unknown,
  ): number {
    const stream = given ?? 0;
    const graph = ledger.graphOf(stream);
    let waits = given === undefined;
    const [dst = 0, src = 0] = ends.map((end) => {
      if (typeof end === 'number') return end;
      const base = ledger.mapped.get(bufferOf(end));
      if (base !== undefined) return base + byteOffsetOf(end);
      if (graph) stage.refuseCapture(stream);
      waits = true;
      return Number(koffi().address(end));
    });
    if (graph) ledger.hold(graph, [ledger.blockAt(dst)?.keeper, ledger.blockAt(src)?.keeper]);
    captured.delete(graph);
    queue(stream, dst, src);
    return waits ? api.streamSynchronize(stream) : 0;
  }

  function copy(stream: number, dst: number, src: number, bytes: number): void {
    if (Math.abs(dst - src) >= bytes) {
      api.memcpyAsync(dst, src, bytes, stream);
      const graph = ledger.graphOf(stream);
      if (graph) captured.set(graph, [dst, src, bytes]);
      return;
    }
    // The vendors' copies may not overlap, and ours may.
    stage.submit(stream, [], (work) => {
      const between = work.workspace(bytes);
      api.memcpyAsync(between, src, bytes, stream);
      api.memcpyAsync(dst, between, bytes, stream);
    });
  }

  /** The offset of each slice of a box. */
  function slices(place: Placement | Corner, [width, height, depth]: Box): number[] {
    const [, pitch, rows, x, y, z] = place as Placement;
    const length = width && height && depth;
    return Array.from({ length }, (_, slice) => ((z + slice) * rows + y) * pitch + x);
  }

  const fill =
    (name: 'memsetAsync' | 'memsetD16Async' | 'memsetD32Async'): MemoryDriver['memsetD8'] =>
    (to, value, count, on) =>
      transfer([to], on, (stream, dst) => count && api[name](dst, value, count, stream));

  return {
    memcpy: (to, from, bytes, on) =>
      transfer([to, from], on, (stream, dst, src) => bytes && copy(stream, dst, src, bytes)),
    memcpyPeer(to, toDevice, from, fromDevice, bytes, on) {
      if (on === undefined) {
        for (const device of [toDevice, fromDevice]) {
          ledger.runtime.on(device, () => api.deviceSynchronize());
        }
      }
      return transfer([to, from], on, (stream) =>
        api.memcpyPeerAsync(to, toDevice, from, fromDevice, bytes, stream),
      );
    },
    memcpy2D: (to, dpitch, from, spitch, width, height, on) =>
      transfer([to, from], on, (stream, dst, src) => {
        if (width && height) api.memcpy2DAsync(dst, dpitch, src, spitch, width, height, stream);
      }),
    memcpy3D: (to, target, from, source, box, on) =>
      transfer([to, from], on, (stream, dst, src) => {
        const read = slices(source, box);
        slices(target, box).forEach((offset, z) => {
          const start = src + (read[z] as number);
          api.memcpy2DAsync(dst + offset, target[1], start, source[1], box[0], box[1], stream);
        });
      }),
    memsetD8: fill('memsetAsync'),
    memsetD16: fill('memsetD16Async'),
    memsetD32: fill('memsetD32Async'),
    memset2D: (to, pitch, value, width, height, on) =>
      transfer([to], on, (stream, dst) => {
        if (width && height) api.memset2DAsync(dst, pitch, value, width, height, stream);
      }),
    memset3D: (to, target, value, box, on) =>
      transfer([to], on, (stream, dst) => {
        for (const offset of slices(target, box)) {
          api.memset2DAsync(dst + offset, target[1], value, box[0], box[1], stream);
        }
      }),
  };
}

function hintsAndPools({ runtime: { api, vendor } }: Ledger): Partial<MemoryDriver> {
  const isAmds = (value: number) => vendor !== 'amd' && value >= FIRST_OF_AMD;
  return {
    memAdvise(address, bytes, advice, device) {
      if (isAmds(advice)) throw new Unsupported('memory has no coarse grain');
      return api.memAdvise(address, bytes, advice, device);
    },
    memPrefetchAsync: (...values) => api.memPrefetchAsync(...values),
    memRangeGetAttribute(count, attribute, address, bytes) {
      if (isAmds(attribute)) throw new Unsupported('memory has no coherency mode');
      const values = new Int32Array(count);
      api.memRangeGetAttribute(values, values.byteLength, attribute, address, bytes);
      return [...values];
    },
    deviceGetDefaultMemPool: (device) => api.deviceGetDefaultMemPool(device),
    deviceGetMemPool: (device) => api.deviceGetMemPool(device),
    deviceSetMemPool: (device, pool) => api.deviceSetMemPool(device, pool),
    memPoolTrimTo: (pool, bytes) => api.memPoolTrimTo(pool, bytes),
    // An attribute has 32 or 64 bits. The low half comes first, so one word serves both.
    memPoolGetAttribute(pool, attribute) {
      const value = new BigUint64Array(1);
      api.memPoolGetAttribute(pool, attribute, value);
      return Number(value[0]);
    },
    memPoolSetAttribute: (pool, attribute, value) =>
      api.memPoolSetAttribute(pool, attribute, BigInt64Array.of(BigInt(value))),
  };
}

export function memoryDriver(stage: Stage, captured: CapturedCopies): Partial<MemoryDriver> {
  const { ledger } = stage;
  return { ...allocators(ledger), ...transfers(stage, captured), ...hintsAndPools(ledger) };
}
