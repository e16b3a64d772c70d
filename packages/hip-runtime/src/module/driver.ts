import type { Result } from '../driver.js';
import type { TypedArray } from '../element-types.js';

/**
 * What the compiler says of a type. A class is `other`, and so is whatever a pointer is not to. Of
 * an `unknown` one, a GPU's code tells only the size.
 */
export interface DeclaredType {
  kind: 'other' | 'signed' | 'unsigned' | 'float' | 'pointer' | 'unknown';
  bytes: number;
}

export interface DeclaredParameter extends DeclaredType {
  /** In a buffer that has all the arguments. */
  offset: number;
  /** What a pointer points to. */
  element: DeclaredType;
}

export interface DeclaredKernel {
  handle: number;
  /** As in `math::scale<float>(float*, int)`; only the bare name for an `extern "C"` kernel. */
  name: string;
  parameters: DeclaredParameter[];
  argumentBytes: number;
}

/** The part of the Driver for modules and kernels. */
export interface ModuleDriver {
  /** The module lasts until `owner` is released or collected. */
  moduleLoad(owner: object, code: TypedArray, bytes: number): Result;
  moduleKernels(module: number): DeclaredKernel[];
  moduleGetFunction(module: number, symbol: string): Result;
  moduleGetVariable(
    module: number,
    symbol: string,
  ): Result<{ address: number; bytes: number; readOnly: boolean }>;

  funcGetAttribute(kernel: number, attribute: number): Result;
  occupancyActiveBlocks(kernel: number, blockSize: number, sharedMemBytes: number): Result;
  occupancyPotentialBlockSize(
    kernel: number,
    sharedMemBytes: number,
    blockSizeLimit: number,
  ): Result<{ gridSize: number; blockSize: number }>;

  /**
   * Queues a kernel, which keeps its module and its device memory alive. `shape` has the grid, the
   * block, the bytes of shared memory and then the offset of each argument in `packed`.
   * `hostArrays` alternates offsets and the arrays whose addresses belong there.
   */
  launch(
    kernel: number,
    stream: number,
    cooperative: boolean,
    shape: Uint32Array,
    packed: Uint8Array,
    ...hostArrays: (number | TypedArray)[]
  ): Result;
  /** Waits for everything that work queued on the stream now would wait for. */
  streamAwaitTurn(stream: number): Result;
}

export const NOT_FOUND = -500;
