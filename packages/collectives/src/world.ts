import { addon } from './addon.js';
import { checkInteger, checkOptions } from './checks.js';
import { type Collectives, collectivesOf } from './collectives.js';
import { badArgument } from './errors.js';
import { Group } from './group.js';
import { leaveOnExit, threadSeat } from './launch.js';
import { Link } from './link.js';
import { type Messages, messagesOf } from './messages.js';
import { joinMpi, mpiLauncher } from './mpi.js';
import { type Operators, operatorsOf } from './operators/operators.js';
import { type Primitives, primitivesOf } from './primitives.js';
import { Parts, type Span } from './spans.js';

/** One rank's view of its job. The methods need no `this`. */
export interface World extends Primitives, Messages, Collectives, Operators {
  /** This rank's number, from 0. */
  readonly rank: number;
  /** How many ranks there are. */
  readonly size: number;
  /** What joins the ranks. A script that was started alone has `'threads'`. */
  readonly transport: 'threads' | 'mpi';
  /** A rank's share, by default this one's, of `total` things. The first ranks get any extra. */
  shard(total: number, rank?: number): Span;
}

/** What `init` takes. */
export interface InitOptions {
  /** The seconds after which any one wait gives up. The default is 1,800; Infinity is allowed. */
  timeout?: number | undefined;
}

/** Whether this thread is a rank of a job that `launch` or `mpirun` started. */
export function isLaunched(): boolean {
  return threadSeat() !== undefined || mpiLauncher() !== undefined;
}

function connect(): Link {
  const seat = threadSeat();
  if (seat) {
    leaveOnExit(seat);
    return new Link(seat);
  }
  const launcher = mpiLauncher();
  if (launcher) return joinMpi(launcher);
  const job = addon().openJob(1);
  const alone = new Link({ job, rank: 0 });
  addon().closeJob(job);
  return alone;
}

async function worldOver(link: Link): Promise<World> {
  const group = new Group(link);
  await group.call('init', () => ({ signature: '', run() {} }));
  const { rank: own, size } = link;
  return Object.freeze({
    rank: own,
    size,
    transport: link.mpi ? 'mpi' : 'threads',
    shard: (total: number, rank = own) =>
      Parts.even(checkInteger('shard', 'total', total), size).span(
        link.checkRank('shard', 'rank', rank),
      ),
    ...primitivesOf(group),
    ...messagesOf(link),
    ...collectivesOf(group),
    ...operatorsOf(group),
  });
}

let link: Link | undefined;
let world: Promise<World> | undefined;

/**
 * Joins the job that this script was started in, by `launch` or by `mpirun`, and waits for the other
 * ranks to do so. Started alone, it is a world of one. A later call gives the same world.
 */
export async function init(options: InitOptions = {}): Promise<World> {
  const { timeout } = checkOptions('init', options, ['timeout']);
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw badArgument('init', 'timeout', 'a positive number of seconds', timeout);
  }
  // MPI can be initialised only once, so a failure is kept too.
  world ??= (async () => {
    link = connect();
    return worldOver(link);
  })();
  if (link && timeout) link.timeout = timeout;
  return world;
}
