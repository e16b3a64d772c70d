// Ranks as worker threads.
import { resolve } from 'node:path';
import { Worker, workerData } from 'node:worker_threads';
import { addon } from './addon.js';
import { checkInteger, checkOptions } from './checks.js';
import { badArgument, CollectivesError, encodeFailure, messageOf, refusal } from './errors.js';
import { tabulate } from './spans.js';

const MOST_RANKS = 1024;
/** After a rank fails, the time that the others have to end by themselves. */
const GRACE_MS = 3000;

/** What `launch` takes besides the script. */
export interface LaunchOptions {
  /** What each rank finds in `process.argv`, after the script. By default, this process's own. */
  args?: readonly string[] | undefined;
}

export interface ThreadSeat {
  job: number;
  rank: number;
}

/** This thread's place in a job, if `launch` started it. */
export function threadSeat(): ThreadSeat | undefined {
  return workerData?.rocjsCollectivesSeat;
}

/** Why a rank's end is a failure, or '' if it is none. */
function reasonFor(rank: number, status: number, thrown?: { error: unknown }): string {
  if (thrown) return `rank ${rank} threw: ${messageOf(thrown.error)}`;
  return status === 0 ? '' : `rank ${rank} exited with status ${status}`;
}

function leave({ job, rank }: ThreadSeat, reason: string): void {
  addon().leaveJob(job, rank, reason && encodeFailure('rank_failed', reason));
}

/** Tells the others of this rank's end. The launcher does so too, but its thread may be busy. */
export function leaveOnExit(seat: ThreadSeat): void {
  let thrown: { error: unknown } | undefined;
  process.on('uncaughtExceptionMonitor', (error) => {
    thrown = { error };
  });
  process.on('exit', (status) => leave(seat, status ? reasonFor(seat.rank, status, thrown) : ''));
}

function scriptOf(script: unknown): string | URL {
  if (script instanceof URL) return script;
  if (typeof script !== 'string') throw badArgument('launch', 'script', 'a path or a URL', script);
  return /^(file|data):/.test(script) ? new URL(script) : resolve(script);
}

/** A worker inherits Node's options, but with `--input-type` it would refuse to run a file. */
function nodeOptions(): string[] | undefined {
  const all = process.execArgv;
  const isInputType = (word = '') => word.startsWith('--input-type');
  if (!all.some(isInputType)) return undefined;
  return all.filter((word, i) => !isInputType(word) && all[i - 1] !== '--input-type');
}

/**
 * Runs a script as `size` ranks on threads of this process, and resolves when all have ended. If one
 * throws or exits with a status other than 0, it rejects, with what that rank threw as the `cause`.
 */
export async function launch(
  size: number,
  script: string | URL,
  options: LaunchOptions = {},
): Promise<void> {
  checkInteger('launch', 'size', size, 1, MOST_RANKS);
  // A script that launches itself with no test would otherwise multiply without end.
  if (threadSeat())
    throw refusal('launch', 'this thread is a rank already: ask isLaunched() first');
  const file = scriptOf(script);
  const { args = process.argv.slice(2) } = checkOptions('launch', options, ['args']);
  if (!Array.isArray(args) || args.findIndex((word) => typeof word !== 'string') >= 0) {
    throw badArgument('launch', 'args', 'an array of strings', args);
  }

  const job = addon().openJob(size);
  const workers: Worker[] = [];
  const endings: { reason: string; cause: unknown }[] = [];
  let deadline: NodeJS.Timeout | undefined;

  function end(rank: number, status: number, thrown?: { error: unknown }): void {
    const reason = reasonFor(rank, status, thrown);
    leave({ job, rank }, reason);
    if (!reason) return;
    endings.push({ reason, cause: thrown?.error });
    deadline ??= setTimeout(() => workers.map((worker) => worker.terminate()), GRACE_MS);
  }

  async function run(rank: number): Promise<void> {
    let thrown: { error: unknown } | undefined;
    let status = 1;
    try {
      const seat: ThreadSeat = { job, rank };
      const data = { rocjsCollectivesSeat: seat };
      const worker = new Worker(file, {
        argv: [...args],
        execArgv: nodeOptions(),
        workerData: data,
      });
      workers.push(worker);
      worker.on('error', (error) => {
        thrown = { error };
      });
      status = await new Promise((exited) => worker.on('exit', exited));
    } catch (error) {
      thrown = { error };
    }
    end(rank, status, thrown);
  }

  await Promise.all(tabulate(size, run));
  clearTimeout(deadline);
  addon().closeJob(job);
  // The first to end may only have been told of another's failure.
  const isEcho = ({ cause }: { cause: unknown }) =>
    (cause as CollectivesError | undefined)?.status === 'rank_failed';
  const first = endings.find((ending) => !isEcho(ending)) ?? endings[0];
  if (first) {
    throw new CollectivesError('rank_failed', `launch: ${first.reason}`, { cause: first.cause });
  }
}
