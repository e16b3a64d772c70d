// What this thread has made on the GPU, and who still needs it. The vendors keep no such count: a
// graph of theirs would go on using memory that has been freed.

import { ERRORS, Failure, type Runtime } from './runtime.js';

/** Something that is destroyed when the last of its holders lets go. */
export class Shared {
  #holders = 1;

  constructor(readonly destroy: () => void) {}

  get isShared(): boolean {
    return this.#holders > 1;
  }

  retain(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders === 0) this.destroy();
  }
}

/** Memory that the program has an array for. */
export interface Block {
  readonly address: number;
  readonly bytes: number;
  readonly device: number;
  readonly keeper: Shared;
  readonly isPooled?: boolean;
  readonly hostFlags?: number;
}

export interface StreamRecord {
  readonly device: number;
  readonly id: number;
  readonly flags: number;
  /** Libraries' handles for the stream, each with the way to destroy it. */
  readonly attached: Map<unknown, { value: unknown; destroy(): void }>;
}

/** `hipStreamPerThread`. It and the null stream are each one stream on every device. */
const PER_THREAD = 2;
const CAPTURE_ACTIVE = 1;
const CAPTURE_RELAXED = 2;

export class Ledger {
  readonly streams = new Map<number, StreamRecord>();
  /** The graphs that the program owns. */
  readonly graphs = new Set<number>();
  /** The graph of each capture in progress, by the stream that it began on. */
  readonly captures = new Map<number, number>();
  /** The address of each buffer over pinned or managed memory. */
  readonly mapped = new WeakMap<ArrayBufferLike, number>();

  readonly #builtIn = new Map<string, StreamRecord>();
  /** By address. */
  readonly #blocks: Block[] = [];
  readonly #holdings = new Map<number, Set<Shared>>();
  readonly #owners = new Map<WeakRef<object>, () => void>();
  readonly #references = new WeakMap<object, WeakRef<object>>();
  readonly #collected = new FinalizationRegistry<WeakRef<object>>((owner) => this.#end(owner));
  #postponed: (() => void)[] = [];

  constructor(readonly runtime: Runtime) {}

  /** Has `release` called when `owner` is released or collected. */
  own(owner: object, release: () => void): void {
    const reference = new WeakRef(owner);
    this.#owners.set(reference, release);
    this.#references.set(owner, reference);
    this.#collected.register(owner, reference, reference);
  }

  release(owner: object): void {
    const reference = this.#references.get(owner);
    if (reference) this.#end(reference);
  }

  owners(): object[] {
    return [...this.#owners.keys()].flatMap((reference) => reference.deref() ?? []);
  }

  #end(reference: WeakRef<object>): void {
    const release = this.#owners.get(reference);
    this.#owners.delete(reference);
    this.#collected.unregister(reference);
    if (release) quietly(release);
  }

  /** The number of blocks that start at or before `address`. */
  #countUpTo(address: number): number {
    let [low, high] = [0, this.#blocks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#blocks[middle] as Block).address <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  addBlock(block: Block): void {
    this.#blocks.splice(this.#countUpTo(block.address), 0, block);
  }

  removeBlock({ address }: Block): void {
    this.#blocks.splice(this.#countUpTo(address) - 1, 1);
  }

  /** The block that has all of a range, if one does. */
  blockAt(address: number, bytes = 0): Block | undefined {
    const block = this.#blocks[this.#countUpTo(address) - 1];
    return block && address + bytes <= block.address + block.bytes ? block : undefined;
  }

  stream(handle: number): StreamRecord {
    if (handle > PER_THREAD) {
      const record = this.streams.get(handle);
      if (record) return record;
      throw new Failure(ERRORS.invalidHandle);
    }
    const device = this.runtime.api.getDevice();
    const key = `${handle} ${device}`;
    const record = this.#builtIn.get(key) ?? { device, id: 0, flags: 0, attached: new Map() };
    this.#builtIn.set(key, record);
    return record;
  }

  /** The graph that the stream's work goes into, or 0. */
  graphOf(stream: number): number {
    if (this.captures.size === 0 || stream === 0) return 0;
    const { api } = this.runtime;
    if (api.streamIsCapturing(stream) !== CAPTURE_ACTIVE) return 0;
    return api.streamGetCaptureInfo<number[]>(stream)[2] as number;
  }

  /** Keeps things for as long as a graph or an instance lasts. */
  hold(holder: number, things: Iterable<Shared | undefined>): void {
    const held = this.#holdings.get(holder) ?? new Set();
    this.#holdings.set(holder, held);
    for (const thing of things) {
      if (!thing || held.has(thing)) continue;
      held.add(thing);
      thing.retain();
    }
  }

  heldBy(holder: number): ReadonlySet<Shared> {
    return this.#holdings.get(holder) ?? new Set();
  }

  letGo(holder: number): void {
    const held = this.heldBy(holder);
    this.#holdings.delete(holder);
    for (const thing of held) thing.release();
  }

  /** Runs what a capture would refuse, though it has no bearing on the captured work. */
  unobserved<T>(action: () => T): T {
    if (this.captures.size === 0) return action();
    const mode = Int32Array.of(CAPTURE_RELAXED);
    this.runtime.api.threadExchangeStreamCaptureMode(mode);
    try {
      return action();
    } finally {
      this.runtime.api.threadExchangeStreamCaptureMode(mode);
    }
  }

  /** Destroys something once the device is idle. That wait would ruin a capture, so it follows it. */
  whenIdle(device: number, destroy: () => void): void {
    this.#postponed.push(() =>
      this.runtime.on(device, () => {
        this.runtime.api.deviceSynchronize();
        destroy();
      }),
    );
    this.catchUp();
  }

  catchUp(): void {
    if (this.captures.size > 0) return;
    const due = this.#postponed;
    this.#postponed = [];
    for (const destroy of due) quietly(destroy);
  }
}

/** Cleaning up fails only after a fault of the device, which the next call reports too. */
function quietly(cleanUp: () => void): void {
  try {
    cleanUp();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
}
