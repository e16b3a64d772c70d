// Replaces a file by its translation, losing nothing.
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

const backupOf = (file: string) => `${file}.prehip`;

/** What to translate for `file`: its backup, if an earlier run left one. */
export function originalOf(file: string): string {
  return existsSync(backupOf(file)) ? backupOf(file) : file;
}

/** A reader sees the old contents or the new, and a symbolic link stays one. */
function replace(file: string, bytes: Buffer): void {
  const target = realpathSync(file);
  const temporary = `${target}.${process.pid}.tmp`;
  writeFileSync(temporary, '', { flag: 'wx', mode: 0o600 });
  try {
    writeFileSync(temporary, bytes);
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * Writes the translation of `originalOf(file)` to `file`. If that overwrites changes made since an
 * earlier run, they are kept in a numbered backup, whose name is returned.
 */
export function writeInPlace(file: string, translation: Buffer): string | undefined {
  const current = readFileSync(file);
  if (current.equals(translation)) return undefined;
  const first = backupOf(file);
  let backup = first;
  for (let n = 1; existsSync(backup) && !readFileSync(backup).equals(current); n++) {
    backup = `${first}.${n}`;
  }
  if (!existsSync(backup)) copyFileSync(file, backup, constants.COPYFILE_EXCL);
  replace(file, translation);
  return backup === first ? undefined : backup;
}
