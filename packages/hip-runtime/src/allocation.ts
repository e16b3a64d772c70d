import { constants } from 'node:buffer';
import { badArgument, checkChoice, checkSize } from './arguments.js';
import { check, driver, type MemoryKind, OUT_OF_MEMORY } from './driver.js';
import { ELEMENT_TYPES, type ElementType, elementBytes } from './element-types.js';
import { HipError } from './errors.js';
import { Resource } from './resource.js';

/** Keeps an allocation alive for as long as the buffer over it. */
const byBuffer = new WeakMap<ArrayBufferLike, Allocation>();

/** One block of memory, shared by all views of it. Its handle is its address. */
export class Allocation extends Resource {
  /** The host's way into managed and pinned memory. */
  readonly buffer: ArrayBuffer | undefined;

  private constructor(
    fn: string,
    readonly kind: MemoryKind,
    readonly bytes: number,
  ) {
    super((owner) =>
      Number.isSafeInteger(bytes) ? driver().allocate(owner, bytes, kind) : OUT_OF_MEMORY,
    );
    if (this.handle === OUT_OF_MEMORY) {
      const { free, total } = check(fn, driver().memGetInfo());
      const message = `${fn}: cannot allocate ${bytes} bytes; ${free} of ${total} are free`;
      throw new HipError('out_of_memory', message);
    }
    check(fn, this.handle);
    if (kind === 'device') return;
    if (bytes > constants.MAX_LENGTH) {
      super.release();
      const expected = `at most ${constants.MAX_LENGTH} bytes, Node's limit for a buffer`;
      throw badArgument(fn, 'the size', expected, bytes);
    }
    this.buffer = check(fn, driver().mapBuffer(this.handle, bytes));
    byBuffer.set(this.buffer, this);
  }

  /** Checks the arguments of the allocating function `fn`, and allocates. */
  static create(fn: string, kind: MemoryKind, type: ElementType, length: number): Allocation {
    const width = elementBytes(checkChoice(fn, 'type', type, ELEMENT_TYPES));
    return new Allocation(fn, kind, width * checkSize(fn, 'length', length));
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
