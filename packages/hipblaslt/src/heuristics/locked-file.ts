// Changing a file that other processes read and change too.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';

/** A lock is held for milliseconds. One this old was left by a process that died. */
const STALE_MS = 10_000;
const RETRY_MS = 2;

function tryLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isStale(lock: string): boolean {
  const status = lstatSync(lock, { throwIfNoEntry: false });
  return status !== undefined && Math.abs(Date.now() - status.mtimeMs) > STALE_MS;
}

function withLock(lock: string, work: () => void): void {
  const release = () => rmSync(lock, { recursive: true, force: true });
  while (!tryLock(lock)) {
    // Under a second lock, so that of two who find it stale, neither removes the other's new one.
    if (isStale(lock)) withLock(`${lock}.lock`, () => isStale(lock) && release());
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
  try {
    work();
  } finally {
    release();
  }
}

function replace(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    const mode = statSync(path, { throwIfNoEntry: false })?.mode;
    const file = openSync(draft, 'wx', mode);
    try {
      // The umask has been applied, and would take a shared file from its group.
      if (mode !== undefined) fchmodSync(file, mode & 0o777);
      writeFileSync(file, text);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Where the path leads, in a folder that exists. It may be a link to a file that is yet to be. */
function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  mkdirSync(dirname(path), { recursive: true });
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return destinationOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/**
 * Replaces the file with what `contents` returns, while no other caller can. Readers see the old
 * file or the new one, whole. A symbolic link stays a link.
 */
export function updateFile(path: string, contents: () => string): void {
  const target = destinationOf(path);
  withLock(`${target}.lock`, () => replace(target, contents()));
}
