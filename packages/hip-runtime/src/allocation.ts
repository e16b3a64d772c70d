import { constants } from 'node:buffer';
import { badArgument, checkChoice, checkSize } from './arguments.js';
import { check, driver, OUT_OF_MEMORY, type Result } from './driver.js';
import { ELEMENT_TYPES, type ElementType, elementBytes } from './element-types.js';
import { HipError } from './errors.js';
import { Resource } from './resource.js';

/**
 * Device memory, memory that host and device both address, page-locked host memory, or addresses
 * that memory may be mapped into.
 */
export type MemoryKind = 'device' | 'managed' | 'pinned' | 'reserved';

/** The driver's call that makes an allocation. */
type Allocator = (owner: object, bytes: number) => Result;

/** Keeps an allocation alive for as long as the buffer over it. */
const byBuffer = new WeakMap<ArrayBufferLike, Allocation>();

/** As `check`, for the result of asking for `bytes` of memory. */
export function checkAllocated(fn: string, result: Result, bytes: number): void {
  if (result === OUT_OF_MEMORY) {
    const { free, total } = check(fn, driver().memGetInfo());
    const message = `${fn}: cannot allocate ${bytes} bytes; ${free} of ${total} are free`;
    throw new HipError('out_of_memory', message);
  }
  check(fn, result);
}

/** One block of memory, shared by all views of it. Its handle is its address. */
export class Allocation extends Resource {
  /** The host's way into managed and pinned memory. */
  readonly buffer: ArrayBuffer | undefined;

  constructor(
    fn: string,
    readonly kind: MemoryKind,
    readonly bytes: number,
    allocator: Allocator,
  ) {
    super((owner) => (Number.isSafeInteger(bytes) ? allocator(owner, bytes) : OUT_OF_MEMORY));
    checkAllocated(fn, this.handle, bytes);
    if (kind === 'device' || kind === 'reserved') return;
    if (bytes > constants.MAX_LENGTH) {
      super.release();
      const expected = `at most ${constants.MAX_LENGTH} bytes, Node's limit for a buffer`;
      throw badArgument(fn, 'the size', expected, bytes);
    }
    this.buffer = check(fn, driver().mapBuffer(this.handle, bytes));
    byBuffer.set(this.buffer, this);
  }

  /** Checks the arguments of the allocating function `fn`, and allocates. */
  static create(
    fn: string,
    kind: MemoryKind,
    type: ElementType,
    length: number,
    allocator: Allocator,
  ): Allocation {
    const width = elementBytes(checkChoice(fn, 'type', type, ELEMENT_TYPES));
    return new Allocation(fn, kind, width * checkSize(fn, 'length', length), allocator);
  }

  /** The managed or pinned allocation behind a buffer. */
  static behind(buffer: ArrayBufferLike): Allocation | undefined {
    return byBuffer.get(buffer);
  }

  override release(): void {
    if (this.buffer) driver().unmapBuffer(this.buffer);
    super.release();
  }
}

/** The allocation, if the `array` argument of `fn`, a view of `bytes`, shows all of it. */
export function whole(fn: string, array: unknown, allocation: Allocation, bytes: number) {
  if (bytes === allocation.bytes) return allocation;
  throw badArgument(fn, 'array', 'a whole allocation, not a part of one', array);
}
