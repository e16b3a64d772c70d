import type { Parameter } from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import type { BackendFunction } from './backend.js';
import { HipblasError } from './errors.js';

/**
 * Adds LAPACK's report on the arguments to a call: `info`, a host Int32Array, gets 0 or minus the
 * position of the argument at fault. A bad argument throws all the same, so `info` may be left out;
 * it is then returned if nothing else is.
 */
export function withArgumentInfo(
  name: string,
  list: Parameter[],
  returnsInfo: boolean,
  call: BackendFunction,
): BackendFunction {
  const position = list.findIndex(({ role }) => role === 'argumentInfo');
  return (handle, ...given) => {
    const info = given[position] as Int32Array | undefined;
    if (info === undefined) return call(handle, ...given) ?? (returnsInfo ? 0 : undefined);
    const array = interop.hostArrayInfo(info);
    if (array?.kind !== 'Int32Array' || array.length < 1) {
      const expected = 'an Int32Array with an element, or undefined';
      const got = interop.describe(info);
      throw new HipblasError('invalid_value', `${name}: info must be ${expected}, got ${got}`);
    }
    try {
      const result = call(handle, ...given);
      info[0] = 0;
      return result;
    } catch (error) {
      const blamed = (error as { argument?: string } | undefined)?.argument?.replace(/\[.*/, '');
      const index = list.findIndex((parameter) => parameter.name === blamed);
      if (index >= 0) info[0] = -1 - index;
      throw error;
    }
  };
}
