// Finding the MPI that started this process, and joining its job.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { CollectivesError, messageOf } from './errors.js';
import { Link } from './link.js';

const OPEN_MPI = ['libmpi.so.40', 'libmpi.so.20'];
const MPICH = ['libmpich.so.12', 'libmpi.so.12'];

/** Each launcher's mark in the environment, and the libraries that can talk to it. */
const LAUNCHERS = [
  { mark: 'OMPI_COMM_WORLD_SIZE', isSize: true, names: OPEN_MPI },
  { mark: 'PMI_SIZE', isSize: true, names: MPICH },
  { mark: 'PMIX_RANK', isSize: false, names: [...OPEN_MPI, ...MPICH] },
];

type Launcher = (typeof LAUNCHERS)[number];

export function mpiLauncher(): Launcher | undefined {
  return LAUNCHERS.find(({ mark }) => process.env[mark]);
}

/** An MPI outside the loader's path keeps its library beside the launcher, our parent. */
function besideLauncher(names: readonly string[]): string[] {
  try {
    const folder = join(realpathSync(`/proc/${process.ppid}/exe`), '../../lib');
    return names.map((name) => join(folder, name)).filter(existsSync);
  } catch {
    return [];
  }
}

function cannotJoin({ mark }: Launcher, reason: string, cause?: unknown): CollectivesError {
  const message = `init: ${mark} says that this process is an MPI rank, but ${reason}`;
  return new CollectivesError('not_initialized', message, { cause });
}

export function joinMpi(launcher: Launcher): Link {
  const { mark, isSize, names } = launcher;
  if (!isMainThread) throw cannotJoin(launcher, 'only its main thread can join the job');
  const chosen = process.env.ROCJS_MPI_LIBRARY?.trim();
  const advice = 'Set ROCJS_MPI_LIBRARY to the path of the library that goes with this mpirun.';
  let link: Link;
  try {
    link = new Link({ libraries: chosen ? [chosen] : [...besideLauncher(names), ...names] });
  } catch (cause) {
    throw cannotJoin(launcher, `MPI does not load (${messageOf(cause)}). ${advice}`, cause);
  }
  const expected = isSize ? Number(process.env[mark]) : link.size;
  const joined = link.size === expected;
  process.on('exit', (status) => {
    const { failure } = link;
    if (failure)
      console.error(`@rocjs/collectives: rank ${link.rank} ends the job: ${failure.message}`);
    if (failure || !joined) process.exitCode = status || 1;
    link.mpi?.finish(Number(process.exitCode ?? status));
  });
  if (joined) return link;
  throw cannotJoin(launcher, `the library sees ${link.size} of its ${expected} ranks. ${advice}`);
}
