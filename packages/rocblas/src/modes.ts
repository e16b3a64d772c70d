import { interop } from '@rocjs/hip-runtime';
import { oneOf } from './argument-errors.js';
import { type Handle, stateOf } from './handle.js';

/** Where scalars such as alpha live: in numbers, or in device arrays read in stream order. */
export type PointerMode = 'host' | 'device';

/** Whether kernels may use atomics. The CPU device uses none, and repeats bit for bit either way. */
export type AtomicsMode = 'allowed' | 'not_allowed';

/** Whether f32 products may lose precision for speed. The CPU device never takes that up. */
export type MathMode = 'default' | 'xf32_xdl_math_op';

/** Says whether scalars are numbers (`'host'`) or device arrays (`'device'`). */
export function setPointerMode(handle: Handle, mode: PointerMode): void {
  const state = stateOf('setPointerMode', handle);
  state.pointerMode = oneOf('setPointerMode', 'mode', mode, ['host', 'device']);
}

/** The handle's pointer mode: `'host'` unless one was set. */
export function getPointerMode(handle: Handle): PointerMode {
  return stateOf('getPointerMode', handle).pointerMode;
}

/** The pointer mode in which `value` is a scalar: `'device'` for a device array. */
export function pointerToMode(value: unknown): PointerMode {
  return interop.deviceArrayInfo(value) ? 'device' : 'host';
}

/** Says whether kernels may use atomics. */
export function setAtomicsMode(handle: Handle, mode: AtomicsMode): void {
  const state = stateOf('setAtomicsMode', handle);
  state.atomicsMode = oneOf('setAtomicsMode', 'mode', mode, ['allowed', 'not_allowed']);
}

/** The handle's atomics mode: `'allowed'` unless one was set. */
export function getAtomicsMode(handle: Handle): AtomicsMode {
  return stateOf('getAtomicsMode', handle).atomicsMode;
}

/** Says whether f32 products may lose precision for speed. */
export function setMathMode(handle: Handle, mode: MathMode): void {
  const state = stateOf('setMathMode', handle);
  state.mathMode = oneOf('setMathMode', 'mode', mode, ['default', 'xf32_xdl_math_op']);
}

/** The handle's math mode: `'default'` unless one was set. */
export function getMathMode(handle: Handle): MathMode {
  return stateOf('getMathMode', handle).mathMode;
}
