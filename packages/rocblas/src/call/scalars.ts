import { elementTypes, type Scalar, typeOf } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { badArgument } from '../argument-errors.js';
import type { HandleState } from '../handle.js';
import type { Entry } from './addon.js';
import { frame } from './frame.js';
import { numbersIn } from './numbers.js';
import { checkHostArray, deviceAddress } from './operands.js';

/** A checked scalar. Every real one is a number, so that `alpha === 0` means what it says. */
type Settled = number | { readonly re: number; readonly im: number; readonly address: number };

/** Checks a scalar against its type and the pointer mode, and takes a copy of its value. */
export function settleScalar(f: Entry, index: number, value: unknown, state: HandleState): Settled {
  const scalar = f.routine.arguments[index] as Scalar;
  const type = typeOf(f.precision, scalar);
  const need = { caller: f.name, name: scalar.name, type, elements: 1 };
  const refuse = (expected: string) => {
    const status = value === null || value === undefined ? 'invalid_pointer' : 'invalid_value';
    return badArgument(status, f.name, scalar.name, expected, interop.describe(value));
  };

  if (state.pointerMode === 'device') {
    const address = deviceAddress(need, value);
    if (address === undefined) throw refuse("be a device array in pointer mode 'device'");
    return { re: 0, im: 0, address };
  }

  const { complex } = elementTypes[type];
  let parts: ArrayLike<unknown> = [];
  if (typeof value === 'number') {
    parts = [value, 0];
  } else if (ArrayBuffer.isView(value)) {
    checkHostArray(need, value);
    parts = numbersIn(type, value);
  } else if (complex && Array.isArray(value) && value.length === 2) {
    parts = value;
  }
  const re = parts[0];
  const im = complex ? parts[1] : 0;
  if (type === 'i32' && typeof re === 'number' && (re | 0) !== re)
    throw refuse('be a 32-bit integer');
  if (typeof re === 'number' && typeof im === 'number')
    return im === 0 ? re : { re, im, address: 0 };
  const mode = interop.deviceArrayInfo(value) ? " in pointer mode 'host'" : '';
  throw refuse(`be a number${complex ? ' or [re, im]' : ''}${mode}`);
}

/** Writes a number, or what `settleScalar` returned, to the slot at `offset`. */
export function putScalar(offset: number, value: unknown): void {
  const scalar = value as Settled;
  const real = typeof scalar === 'number';
  frame[offset] = real ? scalar : scalar.re;
  frame[offset + 1] = real ? 0 : scalar.im;
  frame[offset + 2] = real ? 0 : scalar.address;
}
