// Compiled code on disk, found by the hash of what it was made from.
//
// An entry is one file, renamed into place, so processes need no lock. It is the SHA-256 of its key
// and its body, and then the body: a line of JSON and the code. Anything wrong with it is a miss.
import { createHash, randomUUID } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

const FORMAT_VERSION = 1;
const MAX_BYTES = 256 * 2 ** 20;
const DIGEST_BYTES = 32;
const ENTRY_NAME = /^[\da-f]{64}(\.[\da-f-]{36})?$/;

export interface CacheEntry {
  code: Buffer;
  log: string;
}

/** A hash of several parts, in which no byte can move from one to the next unnoticed. */
export function digest(...parts: readonly (string | Buffer)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex');
}

const fileDigest = (path: string) => digest(readFileSync(path));

function configuredFolder(): string {
  const { ROCJS_CACHE_DIR, XDG_CACHE_HOME = '' } = process.env;
  const caches = () => (isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'));
  return join(ROCJS_CACHE_DIR || join(caches(), 'rocjs'), `kernels-v${FORMAT_VERSION}`);
}

/** Entries are code that gets run, so nobody else may have been able to write them. */
function isPrivate(path: string): boolean {
  const { uid, mode } = statSync(path);
  return uid === process.geteuid?.() && (mode & 0o077) === 0;
}

let hasWarned = false;

export class Cache {
  private constructor(private readonly folder: string) {}

  /** Undefined, after one warning, where there can be no private cache. */
  static open(): Cache | undefined {
    try {
      const folder = configuredFolder();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (isPrivate(folder)) return new Cache(folder);
      throw new Error(`${folder} must belong to you and have mode 700`);
    } catch (error) {
      const advice = 'Set ROCJS_CACHE_DIR to another folder.';
      const warning = `compiled kernels are not cached: ${(error as Error).message}. ${advice}`;
      if (!hasWarned) process.emitWarning(warning);
      hasWarned = true;
      return undefined;
    }
  }

  /** The entry for a key, if every file that the compiler read for it is still the same. */
  find(key: string): CacheEntry | undefined {
    const path = join(this.folder, key);
    try {
      if (!isPrivate(path)) return undefined;
      const file = readFileSync(path);
      const body = file.subarray(DIGEST_BYTES);
      if (file.toString('hex', 0, DIGEST_BYTES) !== digest(key, body)) return undefined;
      const lineEnd = body.indexOf('\n');
      const { log, inputs }: { log: string; inputs: [string, string][] } = JSON.parse(
        body.toString('utf8', 0, lineEnd),
      );
      if (inputs.some(([input, hash]) => fileDigest(input) !== hash)) return undefined;
      utimesSync(path, new Date(), new Date());
      return { code: body.subarray(lineEnd + 1), log };
    } catch {
      return undefined;
    }
  }

  /** Keeps an entry, unless one of the files that it is made from has changed since `startMs`. */
  store(key: string, { code, log }: CacheEntry, files: readonly string[], startMs: number): void {
    const temporary = join(this.folder, `${key}.${randomUUID()}`);
    try {
      const inputs = files.map((file) => [file, fileDigest(file)]);
      if (files.some((file) => statSync(file).ctimeMs > startMs)) return;
      const body = Buffer.concat([Buffer.from(`${JSON.stringify({ log, inputs })}\n`), code]);
      const file = Buffer.concat([Buffer.from(digest(key, body), 'hex'), body]);
      writeFileSync(temporary, file, { flag: 'wx', mode: 0o600 });
      renameSync(temporary, join(this.folder, key));
      this.#trim();
    } catch {
      // A full or read-only disk costs a compilation next time, and no more. #trim removes debris.
    }
  }

  /** Removes what was used longest ago, down to the size limit. */
  #trim(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => ENTRY_NAME.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const status = statSync(path, { throwIfNoEntry: false });
        return status ? [{ path, bytes: status.size, used: status.mtimeMs }] : [];
      });
    let total = 0;
    for (const { path, bytes } of entries.toSorted((a, b) => b.used - a.used)) {
      total += bytes;
      if (total > MAX_BYTES) rmSync(path, { force: true });
    }
  }
}
