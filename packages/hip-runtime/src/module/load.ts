import { readFileSync, statSync } from 'node:fs';
import { types } from 'node:util';
import { badArgument } from '../arguments.js';
import { driver } from '../driver.js';
import type { TypedArray } from '../element-types.js';
import { errorFromCode, HipError } from '../errors.js';
import { bufferOf, byteLengthOf, byteOffsetOf, hostArrayInfo } from '../host-array.js';
import { Resource } from '../resource.js';
import { Module, type Origin } from './module.js';

/** `context` starts the message of an error. */
export function load(context: string, origin: Origin): Module {
  const { code } = origin;
  const resource = new Resource((owner) => driver().moduleLoad(owner, code, code.length));
  if (resource.handle >= 0) return new Module(resource, origin);
  const error = errorFromCode(context, -resource.handle);
  const cause = driver().takeFailureCause();
  throw cause ? new HipError(error.status, `${context}: ${cause}`) : error;
}

/** Loads a code object from memory. Each load has its own variables. */
export function moduleLoadData(image: TypedArray | ArrayBuffer): Module {
  const fn = 'moduleLoadData';
  const array = types.isArrayBuffer(image) && image.byteLength > 0 ? new Uint8Array(image) : image;
  if (!hostArrayInfo(array)?.length) throw badArgument(fn, 'image', 'a code object', image);
  const code = new Uint8Array(bufferOf(array), byteOffsetOf(array), byteLengthOf(array)).slice();
  return load(fn, { code, log: '', aliases: [] });
}

/** Loads a code object that `hipcc --genco` wrote. It is native code: load only what you trust. */
export function moduleLoad(path: string | URL): Module {
  const fn = 'moduleLoad';
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw badArgument(fn, 'path', 'a string or a file URL', path);
  }
  let code: Uint8Array;
  try {
    if (!statSync(path).isFile()) throw new Error('it is not a file');
    code = readFileSync(path);
  } catch (cause) {
    const message = `${fn}: cannot read ${path}: ${(cause as Error).message}`;
    throw new HipError('file_not_found', message, { cause });
  }
  return load(`${fn}: ${path}`, { code, log: '', aliases: [] });
}
