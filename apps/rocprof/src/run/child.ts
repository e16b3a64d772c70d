// Runs the profiled program as if nothing stood between it and its caller.
import { spawn } from 'node:child_process';
import { constants } from 'node:os';

/** How a program ended. */
export type Ending = { code: number } | { signal: NodeJS.Signals };

/** A program that could not be started. Its status is the one that a shell would give. */
class LaunchError extends Error {
  readonly exitCode: number;

  constructor(program: string, cause: NodeJS.ErrnoException) {
    const missing = cause.code === 'ENOENT';
    const reason = cause.code === 'EACCES' ? 'it is not executable' : cause.message;
    super(`cannot run ${program}: ${missing ? 'there is no such program' : reason}`, { cause });
    this.exitCode = missing ? 127 : 126;
  }
}

const forwarded = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2'] as const;

/**
 * Ctrl-C signals the whole process group, so forwarding it would give the program two. Node does
 * not say who was signalled, but a bystander in the group does: it echoes a byte only if it lives.
 */
class Bystander {
  readonly #cat = spawn('cat', { stdio: ['pipe', 'pipe', 'ignore'] }).on('error', () => {});
  readonly #gone = new Promise<void>((resolve) => this.#cat.on('close', () => resolve()));

  constructor() {
    this.#cat.stdin.on('error', () => {});
  }

  /** The signal that has ended it, if any. */
  async lostTo(): Promise<NodeJS.Signals | null> {
    const echo = new Promise((resolve) => this.#cat.stdout.once('data', resolve));
    this.#cat.stdin.write('?');
    await Promise.race([echo, this.#gone]);
    return this.#cat.signalCode;
  }

  dismiss(): void {
    this.#cat.stdin.end();
  }
}

/** Runs a command with this process's standard streams and signals, and with no shell. */
export async function runChild(
  [program = '', ...args]: readonly string[],
  variables: Readonly<Record<string, string>>,
): Promise<Ending> {
  let bystander = new Bystander();
  const forward = async (signal: NodeJS.Signals) => {
    const witness = bystander;
    const toGroup = await witness.lostTo();
    if (toGroup !== signal) child.kill(signal);
    if (toGroup && running && witness === bystander) bystander = new Bystander();
  };
  for (const signal of forwarded) process.on(signal, forward);
  let running = true;
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } });
  try {
    return await new Promise<Ending>((resolve, reject) => {
      child.on('error', (error) => reject(new LaunchError(program, error)));
      child.on('exit', (code, signal) => resolve(signal ? { signal } : { code: code ?? 1 }));
    });
  } finally {
    running = false;
    bystander.dismiss();
    for (const signal of forwarded) process.off(signal, forward);
  }
}

const interruptions = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Does some work to its end, whatever interrupts it. npx and timeout repeat the signal that ends a
 * program, and so do people; the second would otherwise cost the results.
 */
export async function outlasting<T>(work: () => Promise<T>): Promise<T> {
  const ignore = () => {};
  for (const signal of interruptions) process.on(signal, ignore);
  try {
    return await work();
  } finally {
    for (const signal of interruptions) process.off(signal, ignore);
  }
}

/** Makes this process end as the program did, once its output has drained. */
export function endLike(ending: Ending): void {
  if ('code' in ending) {
    process.exitCode = ending.code;
    return;
  }
  const { signal } = ending;
  process.exitCode = 128 + constants.signals[signal];
  // The others would dump a core of this process, or Node ignores them.
  if ([...interruptions, 'SIGKILL'].includes(signal)) {
    process.once('exit', () => process.kill(process.pid, signal));
  }
}
