// Options and parsers that the commands share.
import { InvalidArgumentError, Option } from 'commander';

/** An option whose value is a whole number. */
export function integer(flags: string, help: string, least = Number.MIN_SAFE_INTEGER): Option {
  return new Option(`${flags} <n>`, help).argParser((text) => {
    const value = Number(text);
    if (text.trim() === '' || !Number.isSafeInteger(value)) {
      throw new InvalidArgumentError('It must be a whole number.');
    }
    if (value < least) throw new InvalidArgumentError(`It must be at least ${least}.`);
    return value;
  });
}

/** An option whose value is a finite number. */
export function real(flags: string, help: string): Option {
  return new Option(`${flags} <x>`, help).argParser((text) => {
    const value = Number(text);
    if (text.trim() === '' || !Number.isFinite(value)) {
      throw new InvalidArgumentError('It must be a finite number.');
    }
    return value;
  });
}

/** The values of `fileOptions`. */
export interface FileOptions {
  yaml?: string[];
  include?: string[];
}

/** `--yaml` and `-I`. */
export function fileOptions(): Option[] {
  const repeatable = (flags: string, help: string) =>
    new Option(flags, `${help}; may be repeated`).argParser<string[]>((value, earlier = []) => [
      ...earlier,
      value,
    ]);
  return [
    repeatable('--yaml <file>', 'a file of cases'),
    repeatable('-I, --include <dir>', 'a folder to search for included files'),
  ];
}
