import { elementTypes, type Scalar, typeOf } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { badArgument } from '../argument-errors.js';
import type { HandleState } from '../handle.js';
import type { Entry } from './addon.js';
import { numbersIn } from './numbers.js';
import { checkHostArray, deviceAddress } from './operands.js';

/** What `settleScalar` last accepted: the real part, the imaginary part, and a device address or 0. */
export const settledScalar = new Float64Array(3);

function settle(re: number, im: number, address: number): number {
  settledScalar[0] = re;
  settledScalar[1] = im;
  settledScalar[2] = address;
  if (im !== 0 || address !== 0) return Number.NaN;
  return re === 0 ? 0 : re === 1 ? 1 : Number.NaN;
}

/**
 * Checks a scalar against its type and the pointer mode, and copies it to `settledScalar`. Gives
 * what the table's conditions need to know: 0 or 1 if it is that, and otherwise NaN.
 */
export function settleScalar(f: Entry, index: number, value: unknown, state: HandleState): number {
  if (state.pointerMode === 'host') {
    const type = f.scalarTypes[index];
    if (typeof value === 'number' && (type !== 'i32' || (value | 0) === value))
      return settle(value, 0, 0);
    if ((type === 'cf32' || type === 'cf64') && Array.isArray(value) && value.length === 2) {
      const re: unknown = value[0];
      const im: unknown = value[1];
      if (typeof re === 'number' && typeof im === 'number') return settle(re, im, 0);
    }
  }
  return settleArray(f, index, value, state);
}

/** The same for a scalar that comes in a TypedArray or a device array. Any other is refused. */
function settleArray(f: Entry, index: number, value: unknown, state: HandleState): number {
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
    return settle(0, 0, address);
  }

  const { complex } = elementTypes[type];
  if (ArrayBuffer.isView(value)) {
    checkHostArray(need, value);
    const parts = numbersIn(type, value);
    return settle(parts[0] as number, complex ? (parts[1] as number) : 0, 0);
  }
  if (typeof value === 'number') throw refuse('be a 32-bit integer');
  const mode = interop.deviceArrayInfo(value) ? " in pointer mode 'host'" : '';
  throw refuse(`be a number${complex ? ' or [re, im]' : ''}${mode}`);
}
