import type { Location, Result } from './driver.js';

/** Where a box starts in a `hipArray`, whose handle stands for its Location. */
export type Corner = [x: number, y: number, z: number];

/** Where a box is in an array. `reach` is the bytes from the array's start to the box's end. */
export type Placement = [
  reach: number,
  pitch: number,
  rows: number,
  x: number,
  y: number,
  z: number,
];

/** A width in bytes, a height and a depth. */
export type Box = [number, number, number];

type Fill = (dst: Location, value: number, count: number, stream?: number) => Result;

/** The part of the Driver that deals with memory. */
export interface MemoryDriver {
  malloc(owner: object, bytes: number): Result;
  mallocManaged(owner: object, bytes: number): Result;
  hostMalloc(owner: object, bytes: number, flags: number): Result;
  hostGetFlags(address: number): Result;
  /** The device that an address is booked to. */
  pointerGetDevice(address: number): Result;
  /** A buffer over managed or pinned memory. */
  mapBuffer(address: number, bytes: number): Result<ArrayBuffer>;
  /** Detaches it. */
  unmapBuffer(buffer: ArrayBuffer): void;

  memcpy(dst: Location, src: Location, bytes: number, stream?: number): Result;
  memcpyPeer(
    dst: number,
    dstDevice: number,
    src: number,
    srcDevice: number,
    bytes: number,
    stream?: number,
  ): Result;
  memcpy2D(
    dst: Location,
    dpitch: number,
    src: Location,
    spitch: number,
    width: number,
    height: number,
    stream?: number,
  ): Result;
  memcpy3D(
    dst: Location,
    to: Placement | Corner,
    src: Location,
    from: Placement | Corner,
    box: Box,
    stream?: number,
  ): Result;
  memsetD8: Fill;
  memsetD16: Fill;
  memsetD32: Fill;
  memset2D(
    dst: Location,
    pitch: number,
    value: number,
    width: number,
    height: number,
    stream?: number,
  ): Result;
  memset3D(dst: Location, to: Placement, value: number, box: Box, stream?: number): Result;

  memAdvise(address: number, bytes: number, advice: number, device: number): Result;
  memPrefetchAsync(address: number, bytes: number, device: number, stream: number): Result;
  memRangeGetAttribute(
    count: number,
    attribute: number,
    address: number,
    bytes: number,
  ): Result<number[]>;

  mallocAsync(owner: object, bytes: number, stream: number): Result;
  mallocFromPoolAsync(owner: object, bytes: number, pool: number, stream: number): Result;
  /** On success the owner is left with nothing to release. */
  freeAsync(owner: object, address: number, stream: number): Result;
  memPoolCreate(owner: object, device: number, maxSize: number): Result;
  deviceGetDefaultMemPool(device: number): Result;
  deviceGetMemPool(device: number): Result;
  deviceSetMemPool(device: number, pool: number): Result;
  memPoolTrimTo(pool: number, bytes: number): Result;
  memPoolGetAttribute(pool: number, attribute: number): Result;
  /** A negative value stands for the largest. */
  memPoolSetAttribute(pool: number, attribute: number, value: number): Result;
  memPoolGetAccess(pool: number, device: number): Result;
  memPoolSetAccess(pool: number, device: number, flags: number): Result;

  memGetAllocationGranularity(device: number, option: number): Result;
  memAddressReserve(owner: object, bytes: number, alignment: number): Result;
  memCreate(owner: object, bytes: number, device: number): Result;
  memMap(address: number, bytes: number, offset: number, memory: number, flags: 0): Result;
  memUnmap(address: number, bytes: number): Result;
  memSetAccess(address: number, bytes: number, device: number, flags: number): Result;
  memGetAccess(device: number, address: number): Result;
}
