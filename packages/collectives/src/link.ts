// Waiting for other ranks, and all the ways in which that can end badly.
import { addon, type MpiPort, type Port } from './addon.js';
import { checkInteger } from './checks.js';
import { CollectivesError, decodeFailure, encodeFailure, messageOf } from './errors.js';

/** How often a sleeping rank looks for a deadlock. */
const WATCH_MS = 250;
/** Under MPI, the time that a program has to report a failure that it caught. */
const GRACE_MS = 2000;

/** Where a rank runs: as a thread of a job, or as an MPI process with one of these libraries. */
export type Seat = { job: number; rank: number } | { libraries: string[] };

/** What a wait is for. */
export interface Awaited {
  fn: string;
  what: string;
  /** The one rank that can end it, if that is known. */
  from?: number | undefined;
  /** Is a reply, which comes whatever the other rank's program is doing. */
  certain?: boolean;
}

interface Sleeper {
  awaited: Awaited;
  seen: number;
  since: number;
  wake(): void;
}

export class Link {
  readonly port: Port;
  /** The same port, if it is MPI's. */
  readonly mpi: MpiPort | undefined;
  readonly rank: number;
  readonly size: number;
  /** In seconds. */
  timeout = 1800;
  #failure: CollectivesError | undefined;
  #sleepers: Sleeper[] = [];
  #watch: NodeJS.Timeout | undefined;

  constructor(seat: Seat) {
    const wake = () => this.#wakeAll();
    this.mpi = 'libraries' in seat ? addon().joinMpi(seat.libraries, wake) : undefined;
    this.port = 'job' in seat ? addon().joinJob(seat.job, seat.rank, wake) : (this.mpi as Port);
    this.rank = this.port.rank;
    this.size = this.port.size;
  }

  /** Why the world can no longer be used, if that is so. */
  get failure(): CollectivesError | undefined {
    const told = this.#failure ? '' : this.port.failure();
    if (told) this.#record(decodeFailure(told));
    return this.#failure;
  }

  checkHealth(): void {
    if (this.failure) throw this.failure;
  }

  checkRank(fn: string, name: string, rank: unknown): number {
    return checkInteger(fn, name, rank, 0, this.size - 1);
  }

  /** Ends the use of the world on every rank, and returns the error for this one to throw. */
  fail(fn: string, cause: unknown): CollectivesError {
    const error =
      cause instanceof CollectivesError
        ? cause
        : new CollectivesError('rank_failed', `${fn}: ${messageOf(cause)}`, { cause });
    if (this.failure) return error;
    this.#record(error);
    const { status, message } = error;
    const shared = status === 'mismatch' || status === 'deadlock';
    this.port.fail(
      shared
        ? encodeFailure(status, message)
        : encodeFailure('rank_failed', `rank ${this.rank} failed: ${message}`),
    );
    this.#wakeAll();
    return error;
  }

  /** Resolves when `ready` returns something truthy. It is asked again after every delivery. */
  async until<T>(awaited: Awaited, ready: () => T | undefined | false): Promise<T> {
    const { fn, what, from, certain } = awaited;
    let since: number | undefined;
    for (;;) {
      const seen = this.port.rings();
      // Read first: all that a rank sent arrives before the news of its end.
      const left = from !== undefined && !certain && this.port.hasLeft(from);
      const result = ready();
      if (result) return result;
      this.checkHealth();
      if (left) {
        throw new CollectivesError(
          'rank_failed',
          `${fn}: rank ${from} ended without sending ${what}`,
        );
      }
      since ??= performance.now();
      this.#checkTime(awaited, since);
      if (this.port.spinOrArm(seen)) await this.#sleep(awaited, seen, since);
    }
  }

  #record(error: CollectivesError): void {
    this.#failure = error;
    // Other ranks may be inside a call of MPI's, which only the end of the job interrupts.
    if (this.mpi) setTimeout(() => process.exit(1), GRACE_MS).unref();
  }

  #describe({ fn, what, from }: Awaited): string {
    return `${fn}: rank ${this.rank} waits for ${what}${from === undefined ? '' : ` from rank ${from}`}`;
  }

  #checkTime(awaited: Awaited, since: number): void {
    if (performance.now() - since <= this.timeout * 1000) return;
    const message = `${this.#describe(awaited)}, and gives up after ${this.timeout} s`;
    throw this.fail(awaited.fn, new CollectivesError('timeout', message));
  }

  #sleep(awaited: Awaited, seen: number, since: number): Promise<void> {
    // This timer is what keeps Node alive meanwhile.
    this.#watch ??= setInterval(() => this.#look(), WATCH_MS);
    return new Promise((wake) => this.#sleepers.push({ awaited, seen, since, wake }));
  }

  #wakeAll(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
    for (const { wake } of this.#sleepers.splice(0)) wake();
  }

  #look(): void {
    const sleepers = this.#sleepers;
    const { awaited, seen } = sleepers[0] as Sleeper;
    // A rank is stuck only if nothing else, such as a timer, a socket or a stream, can run its code.
    this.#watch?.unref();
    const deadlocked =
      !sleepers.some((sleeper) => sleeper.awaited.certain) &&
      !process.getActiveResourcesInfo().includes('Timeout') &&
      this.port.isDeadlocked(seen);
    this.#watch?.ref();
    if (deadlocked) {
      const message = `${this.#describe(awaited)}, but every rank is waiting or has ended`;
      this.fail(awaited.fn, new CollectivesError('deadlock', message));
    } else if (sleepers.some(({ since }) => performance.now() - since > this.timeout * 1000)) {
      this.#wakeAll();
    }
  }
}
