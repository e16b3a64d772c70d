// Turns traces into the files and the listings that a command was asked for.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, resolve } from 'node:path';
import {
  createOutput,
  type Format,
  freePath,
  mayReplace,
  Output,
  standardOutput,
} from '../formats/output.js';
import { dispatches, type Filter, type Sink, type Trace } from '../trace/event.js';
import { eventsOf, type Reading } from '../trace/events.js';

/** Some events, in one format, in one place. */
export interface Destination {
  /** Standard output, if there is none. */
  path?: string;
  wants: Filter;
  isFree(path: string): boolean;
  open(path?: string): Sink;
}

export function destination(path: string | undefined, format: Format, wants: Filter): Destination {
  return {
    path,
    wants,
    isFree: (at) => mayReplace(at, format.signature),
    open: (at) => format.open(at === undefined ? new Output(standardOutput) : createOutput(at)),
  };
}

/** Throws unless a folder can be made and written in, so that a long run is not made in vain. */
export function checkFolder(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  const problem = `cannot write in ${folder}`;
  if (!statSync(nearest).isDirectory()) throw new Error(`${problem}: ${nearest} is not a folder`);
  try {
    accessSync(nearest, constants.W_OK);
  } catch (cause) {
    throw new Error(`${problem}: permission denied`, { cause });
  }
}

export interface Conversion {
  reading: Reading;
  /** Where a long trace is sorted. */
  scratch?: string;
  /** Says something on standard error. */
  tell(message: string): void;
}

/** Writes every destination, and gives the paths that were written. */
export function convert(
  traces: readonly Trace[],
  destinations: readonly Destination[],
  { reading, scratch = tmpdir(), tell }: Conversion,
): string[] {
  const written: string[] = [];
  const open = ({ path, wants, isFree, open }: Destination) => {
    if (path === undefined) return { wants, sink: open() };
    const free = freePath(path, isFree);
    if (free !== path) tell(`${path} is not an earlier result, so it is left alone`);
    written.push(free);
    return { wants, sink: open(free) };
  };
  // The files share one pass over the events. Listings share standard output, and so take turns.
  const files = destinations.filter(({ path }) => path !== undefined);
  const listings = destinations.filter(({ path }) => path === undefined).map((one) => [one]);
  let [anyDispatch, anySelected] = [false, false];
  for (const pass of [files, ...listings].filter(({ length }) => length > 0)) {
    const opened = pass.map(open);
    for (const event of eventsOf(traces, reading, scratch)) {
      anyDispatch ||= dispatches.includes(event.kind);
      anySelected ||= event.dispatch !== undefined;
      for (const { wants, sink } of opened) if (wants(event)) sink.add(event);
    }
    for (const { sink } of opened) sink.close();
  }
  if (anyDispatch && !anySelected)
    tell("the input file's range, gpu and kernel select no dispatch");
  return written;
}
