import { basename } from 'node:path';

/** A command as it would be typed, less its program's folder. */
export function commandLine([program = '', ...args]: readonly string[]): string {
  const quoted = (word: string) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return [program.startsWith('/') ? basename(program) : program, ...args.map(quoted)].join(' ');
}
