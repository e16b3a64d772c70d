// Changing a file that other processes read and change too.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';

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
  const status = statSync(lock, { throwIfNoEntry: false });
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
    const file = openSync(draft, 'wx', statSync(path, { throwIfNoEntry: false })?.mode);
    try {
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

/**
 * Replaces the file with what `contents` returns, while no other caller can. Readers see the old
 * file or the new one, whole. A symbolic link stays a link.
 */
export function updateFile(path: string, contents: () => string): void {
  mkdirSync(dirname(path), { recursive: true });
  const target = existsSync(path) ? realpathSync(path) : path;
  withLock(`${target}.lock`, () => replace(target, contents()));
}
