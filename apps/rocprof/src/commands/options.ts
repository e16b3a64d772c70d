// What the commands share in reading their command lines.
import type { Period } from '@rocjs/roctracer';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Catalog } from '../counters/catalog.js';
import { readMetricFile } from '../input/metric-file.js';
import { everything, readScope, type Scope } from '../input/scope.js';

const nanoseconds: Readonly<Record<string, number>> = { m: 60e9, s: 1e9, ms: 1e6, us: 1e3 };

/** A time such as `10ms`, in ns. A bare number is in `unit`, if there is one. */
export function parseTime(text: string, unit?: string): number {
  const [, number, written = unit] = /^(\d*\.?\d+)\s*(m|s|ms|us)?$/.exec(text.trim()) ?? [];
  const value = Math.round(Number(number) * (nanoseconds[written ?? ''] ?? Number.NaN));
  if (Number.isSafeInteger(value)) return value;
  if (Number(number) === 0) return 0;
  throw new InvalidArgumentError(`'${text}' is not a time such as 10us, 5ms, 2s or 1m.`);
}

/** `delay:length:rate`. Without a rate there is one window. */
export function parsePeriod(text: string, unit?: string): Period {
  const [delayNs = 0, lengthNs, rateNs = 0, extra] = text.split(':').map((t) => parseTime(t, unit));
  if (!lengthNs || extra !== undefined) {
    throw new InvalidArgumentError('It must be delay:length:rate, with a length above 0.');
  }
  if (rateNs > 0 && rateNs < lengthNs) {
    throw new InvalidArgumentError('The rate, from one start to the next, is below the length.');
  }
  return { delayNs, lengthNs, rateNs };
}

/** An option that is `on` or `off`. */
export function toggle(flag: string, help: string): Option {
  return new Option(`${flag} <on|off>`, help).argParser((text) => {
    if (!/^(on|off)$/i.test(text)) throw new InvalidArgumentError('It must be on or off.');
    return text.toLowerCase() === 'on';
  });
}

export function whole(flags: string, help: string, most: number): Option {
  return new Option(flags, help).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number up to ${most}.`);
  });
}

/**
 * Splits a command line where the program begins, and rewrites the other spellings of options
 * that upstream's manuals use: `-list-basic`, `--list_basic`, `--i` and those in `aliases`.
 */
export function respell(
  command: Command,
  args: readonly string[],
  aliases: Readonly<Record<string, string>> = {},
): [options: string[], rest: string[]] {
  const find = (flag: string) => command.options.find((o) => [o.long, o.short].includes(flag));
  const options: string[] = [];
  const rest = [...args];
  while (/^--?\w/.test(rest[0] ?? '')) {
    const [given, value] = (rest.shift() as string).split(/(?<=^--[\w-]+)=/) as [string, string?];
    const long = aliases[given] ?? given.replace(/^-+/, '--').replaceAll('_', '-');
    const flag = [long, long.slice(1)].find((one) => find(one) || one === '--help') ?? given;
    if (value === undefined) options.push(flag, ...rest.splice(0, find(flag)?.required ? 1 : 0));
    else options.push(...(find(flag)?.required ? [flag, value] : [`${flag}=${value}`]));
  }
  return [options, rest];
}

/** The error for a trace that only a GPU has. */
export function unavailableTrace(what: string, available: string): Error {
  return new Error(`${what} is unavailable on the CPU device. Available: ${available}`);
}

/** A trace of a program on a GPU would show its roctx ranges, and none of its work. */
export function checkPlatform(): void {
  const platform = process.env.HIP_PLATFORM?.trim().toLowerCase();
  if (!platform || platform === 'cpu') return;
  throw new Error(
    `tracing is unavailable with HIP_PLATFORM=${platform}: a GPU needs its vendor's profiler. ` +
      'Available: HIP_PLATFORM=cpu',
  );
}

export function readCatalog(metricFile: string | undefined): Catalog {
  return new Catalog(metricFile === undefined ? [] : readMetricFile(metricFile));
}

/** The input file's scope. `traces` names the flags that do work, for one that asks for HSA. */
export function readInput(file: string | undefined, traces: string): Scope {
  const scope = file === undefined ? everything() : readScope(file);
  if (scope.hsaCalls.length > 0) throw unavailableTrace(`${file}: an HSA trace`, traces);
  return scope;
}

/** The program's command line. */
export function required(command: readonly string[], tool: string): readonly string[] {
  if (command[0]) return command;
  throw new Error(`name a program to run, as in: ${tool} --hip-trace node app.js`);
}
