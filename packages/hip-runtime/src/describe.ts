import { types } from 'node:util';
import { hostArrayInfo } from './host-array.js';

const MAX_TEXT = 40;

const labels = new WeakMap<object, () => string>();

/** Says how `describe` is to name one of the package's own objects. */
export function label(object: object, text: () => string): void {
  labels.set(object, text);
}

function describeObject(value: object): string {
  const own = labels.get(value);
  if (own) return own();
  const host = hostArrayInfo(value);
  if (host) return host.detached ? `a detached ${host.kind}` : `${host.kind}(${host.length})`;
  if (types.isProxy(value)) return 'a Proxy';
  if (Array.isArray(value)) return `Array(${value.length})`;
  if (types.isArrayBuffer(value)) return 'an ArrayBuffer';
  if (types.isSharedArrayBuffer(value)) return 'a SharedArrayBuffer';
  if (types.isDataView(value)) return 'a DataView';
  return types.isPromise(value) ? 'a Promise' : 'an object';
}

/** A value as the "got ..." part of an error message shows it. Runs no user code, never throws. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string': {
      const text = value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}...` : value;
      return `'${JSON.stringify(text).slice(1, -1)}'`;
    }
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object':
      return value === null ? 'null' : describeObject(value);
    default:
      return String(value);
  }
}
