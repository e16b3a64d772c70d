// A handle's workspace. The CPU kernels keep their scratch memory with their threads and take none
// of it, so every size is enough and a size query comes to 0.
import { type DeviceArray, interop } from '@rocjs/hip-runtime';
import { badArgument, badSize } from './argument-errors.js';
import { RocblasError } from './errors.js';
import { type Handle, stateOf } from './handle.js';

function checkBytes(caller: string, size: number): void {
  if (!(Number.isSafeInteger(size) && size >= 0)) throw badSize(caller, 'size', size, 'at least 0');
}

/** Starts collecting the workspace that calls need. Until the query stops, they compute nothing. */
export function startDeviceMemorySizeQuery(handle: Handle): void {
  const caller = 'startDeviceMemorySizeQuery';
  const state = stateOf(caller, handle);
  if (state.sizeQuery) throw new RocblasError('size_query_mismatch', `${caller}: one is under way`);
  state.sizeQuery = { observer: state.observer };
  state.observer = () => undefined;
}

/** Ends a size query, and returns the most bytes of workspace that one of its calls needs. */
export function stopDeviceMemorySizeQuery(handle: Handle): number {
  const caller = 'stopDeviceMemorySizeQuery';
  const state = stateOf(caller, handle);
  if (!state.sizeQuery)
    throw new RocblasError('size_query_mismatch', `${caller}: none is under way`);
  state.observer = state.sizeQuery.observer;
  state.sizeQuery = undefined;
  return 0;
}

/** Whether a size query is under way. */
export function isDeviceMemorySizeQuery(handle: Handle): boolean {
  return stateOf('isDeviceMemorySizeQuery', handle).sizeQuery !== undefined;
}

/** The bytes of the handle's workspace. */
export function getDeviceMemorySize(handle: Handle): number {
  return stateOf('getDeviceMemorySize', handle).workspace.bytes;
}

/** Fixes the size of the handle's workspace; 0 leaves it to the library again. */
export function setDeviceMemorySize(handle: Handle, size: number): void {
  const state = stateOf('setDeviceMemorySize', handle);
  checkBytes('setDeviceMemorySize', size);
  state.workspace = { bytes: size };
}

/** Gives the handle `size` bytes of `memory`, by default all, as its workspace; `null` takes it back. */
export function setWorkspace(handle: Handle, memory: DeviceArray | null, size?: number): void {
  const caller = 'setWorkspace';
  const state = stateOf(caller, handle);
  if (memory === null) {
    state.workspace = { bytes: 0 };
    return;
  }
  if ((interop.deviceArrayInfo(memory)?.address ?? -1) < 0) {
    const got = interop.describe(memory);
    throw badArgument('invalid_pointer', caller, 'memory', 'be a live device array or null', got);
  }
  const bytes = size ?? memory.byteLength;
  checkBytes(caller, bytes);
  if (bytes > memory.byteLength) {
    throw badSize(caller, 'size', bytes, `at most that of memory (${memory.byteLength})`);
  }
  state.workspace = bytes > 0 ? { bytes, memory } : { bytes };
}

/** Whether the library decides the size of the handle's workspace. */
export function isManagingDeviceMemory(handle: Handle): boolean {
  return stateOf('isManagingDeviceMemory', handle).workspace.bytes === 0;
}

/** Whether the workspace has a size from `setDeviceMemorySize` or `ROCBLAS_DEVICE_MEMORY_SIZE`. */
export function isUserManagingDeviceMemory(handle: Handle): boolean {
  const { bytes, memory } = stateOf('isUserManagingDeviceMemory', handle).workspace;
  return bytes > 0 && !memory;
}
