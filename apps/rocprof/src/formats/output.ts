// Buffered output to files, which replaces earlier results and nothing else.
import { closeSync, lstatSync, mkdirSync, openSync, readSync, writeSync } from 'node:fs';
import { dirname, format, parse } from 'node:path';
import type { Sink } from '../trace/event.js';

const bufferSize = 1 << 18;
export const standardOutput = 1;

export class Output {
  readonly #buffer = Buffer.allocUnsafe(bufferSize);
  #length = 0;

  constructor(readonly descriptor: number) {}

  write(data: string | Uint8Array): void {
    const most = typeof data === 'string' ? 3 * data.length : data.length;
    if (this.#length + most > bufferSize) this.#flush();
    if (most > bufferSize) this.#send(Buffer.from(data));
    else if (typeof data === 'string') this.#length += this.#buffer.write(data, this.#length);
    else {
      this.#buffer.set(data, this.#length);
      this.#length += data.length;
    }
  }

  close(): void {
    this.#flush();
    if (this.descriptor !== standardOutput) closeSync(this.descriptor);
  }

  #flush(): void {
    this.#send(this.#buffer.subarray(0, this.#length));
    this.#length = 0;
  }

  #send(bytes: Uint8Array): void {
    for (let sent = 0; sent < bytes.length; ) {
      try {
        sent += writeSync(this.descriptor, bytes, sent);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        // A reader such as `head` may leave early, and one such as `less` may keep us waiting.
        if (code === 'EPIPE') return;
        if (code !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
  }
}

/** A kind of file. */
export interface Format {
  /** How every such file starts. It tells an earlier result from a file of the user's. */
  signature?: string;
  open(output: Output): Sink;
}

/** Whether there is no such file, or it is empty, or it starts with the signature. */
export function mayReplace(path: string, signature?: string): boolean {
  const status = lstatSync(path, { throwIfNoEntry: false });
  if (!status?.isFile() || !signature) return !status;
  const start = Buffer.alloc(Buffer.byteLength(signature));
  const file = openSync(path, 'r');
  readSync(file, start);
  closeSync(file);
  return status.size === 0 || start.toString() === signature;
}

/** `wanted` if it is free, or else the first free one of `name.1.ext`, `name.2.ext` and so on. */
export function freePath(wanted: string, isFree: (path: string) => boolean): string {
  const { dir, name, ext } = parse(wanted);
  let path = wanted;
  for (let i = 1; !isFree(path); i++) path = format({ dir, name: `${name}.${i}`, ext });
  return path;
}

export function createOutput(path: string): Output {
  mkdirSync(dirname(path), { recursive: true });
  return new Output(openSync(path, 'w'));
}
