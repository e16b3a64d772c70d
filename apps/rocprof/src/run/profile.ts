// One profiled run, from the checks before it to the files after it.
import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Domain,
  hipFunctionNames,
  openTraces,
  prepareRecording,
  type RecordingOptions,
} from '@rocjs/roctracer';
import type { Column } from '../counters/catalog.js';
import { type Kind, operations } from '../trace/event.js';
import type { Reading } from '../trace/events.js';
import { losses } from '../trace/losses.js';
import { type Ending, endLike, outlasting, runChild } from './child.js';
import { type Conversion, checkFolder, convert, type Destination } from './destinations.js';
import { Session } from './session.js';
import { Unseen } from './unseen.js';

export interface Profile extends Omit<Conversion, 'scratch'> {
  command: readonly string[];
  /** The events that any destination takes. */
  kinds: readonly Kind[];
  columns: readonly Column[];
  timing: Pick<RecordingOptions, 'start' | 'period' | 'flushIntervalNs'>;
  destinations: readonly Destination[];
  /** The raw traces go to a new folder in this one. */
  dataFolder: string;
  /** If given, that folder stays, and this says what else to write in it. */
  keptWith?: (folder: string) => Destination[];
  heartbeatSeconds?: number;
}

/** The bytes of raw trace that take seconds. */
const slowToConvert = 16e6;

function domainsFor(kinds: readonly Kind[], { roctxRename }: Reading): Domain[] {
  const domains: Domain[] = roctxRename || kinds.includes('range') ? ['roctx'] : [];
  // The thread and the order of a dispatch are those of its call, even if calls are not shown.
  if (operations.some((kind) => kinds.includes(kind))) domains.push('hip_api', 'hip_ops', 'blas');
  else if (kinds.includes('hip_api')) domains.push('hip_api', 'blas');
  return domains;
}

function recordingOptions({ kinds, columns, reading, timing }: Profile): RecordingOptions {
  const { hipCalls } = reading.scope;
  const unknown = hipCalls.find((name) => !hipFunctionNames().includes(name));
  if (unknown) throw new Error(`cannot trace ${unknown}: there is no such HIP function here`);
  const events = columns.flatMap(({ basics }) => basics.flatMap(({ event }) => event ?? []));
  return {
    ...timing,
    domains: domainsFor(kinds, reading),
    functions: hipCalls.length > 0 ? hipCalls : undefined,
    counters: [...new Set(events)],
  };
}

/** Writes the results so far. Files are written afresh, and listings go on from where they were. */
function reporter(profile: Profile, directory: string): (last: boolean) => void {
  const { destinations, keptWith, reading, tell } = profile;
  const unseen = new Unseen();
  return (last) => {
    const traces = openTraces(directory);
    const bytes = traces.reduce((sum, { path }) => sum + statSync(path).size, 0);
    if (bytes > slowToConvert)
      tell(`converting ${Math.round(bytes / 1e6)} MB of trace; Ctrl-\\ gives up`);
    const isNew = unseen.next(last);
    const now = destinations.map((one): Destination => {
      const { path, wants } = one;
      return path === undefined ? { ...one, wants: (event) => wants(event) && isNew(event) } : one;
    });
    const raw = (last && keptWith?.(directory)) || [];
    const written = convert(traces, [...now, ...raw], { reading, tell, scratch: directory });
    const results = written.slice(0, written.length - raw.length);
    if (results.length > 0) tell(`wrote ${results.join(', ')}`);
    if (!last) return;
    for (const loss of losses(traces)) tell(loss);
    if (traces.length === 0) tell('the program made no call that was being traced');
    if (keptWith) tell(`the raw trace is in ${directory}`);
  };
}

function startHeartbeat({ heartbeatSeconds: period, tell }: Profile): () => void {
  if (!period) return () => {};
  let beats = 0;
  const timer = setInterval(() => tell(`running for ${++beats * period} s`), 1000 * period);
  return () => clearInterval(timer);
}

async function record(
  profile: Profile,
  options: RecordingOptions,
  session?: Session,
): Promise<Ending> {
  const { command, dataFolder, keptWith, tell } = profile;
  mkdirSync(dataFolder, { recursive: true });
  const data = mkdtempSync(join(dataFolder, 'rpl_data_'));
  const directory = join(data, 'input_results');
  const report = reporter(profile, directory);
  const reportSoFar = () => {
    try {
      report(false);
    } catch (error) {
      tell((error as Error).message);
    }
  };
  const stoppers = [startHeartbeat(profile)];
  let ending: Ending;
  try {
    const variables = prepareRecording(directory, options);
    if (session) stoppers.push(session.control(directory, reportSoFar));
    ending = await runChild(command, variables);
  } catch (error) {
    rmSync(data, { recursive: true });
    throw error;
  } finally {
    for (const stop of stoppers) stop();
  }

  try {
    report(true);
  } catch (cause) {
    const rescue = `the raw trace is kept, for rocprof --merge-traces ${data}`;
    throw new Error(`${(cause as Error).message}; ${rescue}`, { cause });
  }
  if (!keptWith) rmSync(data, { recursive: true, maxRetries: 3 });
  return ending;
}

/** Runs the program, writes its results, and makes this process end as the program did. */
export async function runProfile(profile: Profile): Promise<void> {
  const options = recordingOptions(profile);
  for (const { path } of profile.destinations) if (path !== undefined) checkFolder(dirname(path));
  checkFolder(profile.dataFolder);
  const session = Session.inherited();
  await session?.firstCommand();
  endLike(await outlasting(() => record(profile, options, session)));
}
