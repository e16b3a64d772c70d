// Tests run in a child process. Nothing less can end a native call that hangs, or outlive a crash.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Case } from '../case/case.js';
import { isLacking } from '../case/platform.js';
import type { Outcome, TestClient } from './client.js';

/** The argument that makes a test command a worker. */
export const workerFlag = '--internal-worker';

/** The longest delay that a timer takes. */
const longestDelay = 2 ** 31 - 1;

/** Runs cases in order. */
export interface Executor {
  run(input: Case): Promise<Outcome>;
  close(): Promise<void>;
}

function attempt(client: TestClient, input: Case): Outcome {
  const start = performance.now();
  try {
    client.execute(input);
    return { status: 'passed', milliseconds: performance.now() - start };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return {
      status: isLacking(error) ? 'skipped' : 'failed',
      message,
      milliseconds: performance.now() - start,
    };
  }
}

/** Runs cases in this process. */
export function inProcess(client: TestClient): Executor {
  return { run: async (input) => attempt(client, input), close: async () => {} };
}

/** The worker's side: answers each case with its outcome, until the parent disconnects. */
export function serve(client: TestClient): void {
  const answer = (message: Outcome | 'ready') => process.send?.(message, () => {});
  process.on('message', (input: Case) => answer(attempt(client, input)));
  answer('ready');
}

/** The parent's side. A case that hangs or kills the worker fails, and a new one takes the rest. */
export class Worker implements Executor {
  readonly #pending: { input: Case; resolve(outcome: Outcome): void }[] = [];
  #child: ChildProcess | undefined;
  #timer: NodeJS.Timeout | undefined;
  #startedAt = 0;
  #timedOut = false;

  constructor(readonly timeoutSeconds: number) {
    process.on('exit', () => this.#child?.kill('SIGKILL'));
  }

  run(input: Case): Promise<Outcome> {
    return new Promise((resolve) => {
      this.#pending.push({ input, resolve });
      if (!this.#child) return this.#start();
      this.#send(input);
      if (this.#pending.length === 1) this.#watchNext();
    });
  }

  async close(): Promise<void> {
    const child = this.#child;
    if (!child?.connected) return;
    if (this.#pending.splice(0).length > 0) child.kill('SIGKILL');
    else child.disconnect();
    await once(child, 'exit');
  }

  #send(input: Case): void {
    // Sending fails only if the worker has died, which its exit reports.
    this.#child?.send(input, () => {});
  }

  #start(): void {
    const child = fork(process.argv[1] as string, [workerFlag], { serialization: 'advanced' });
    this.#child = child;
    this.#timedOut = false;
    this.#startedAt = performance.now();
    child.on('message', (message: Outcome | 'ready') => {
      if (this.#timedOut) return;
      if (message !== 'ready') this.#pending.shift()?.resolve(message);
      this.#watchNext();
    });
    // Unlike 'exit', this comes after the last message.
    child.on('close', (code, signal) => this.#recover(signal ?? `status ${code}`));
    for (const { input } of this.#pending) this.#send(input);
  }

  #watchNext(): void {
    clearTimeout(this.#timer);
    const running = this.#pending[0];
    if (!running) return;
    this.#startedAt = performance.now();
    const expire = () => {
      if (this.#pending[0] !== running) return;
      this.#timedOut = true;
      this.#child?.kill('SIGKILL');
    };
    // This process may have been busy while the answer waited, so it reads its messages first.
    const delay = Math.min(this.timeoutSeconds * 1000, longestDelay);
    this.#timer = setTimeout(() => setImmediate(expire), delay).unref();
  }

  #recover(cause: string): void {
    clearTimeout(this.#timer);
    this.#child = undefined;
    const message = this.#timedOut
      ? `timed out after ${this.timeoutSeconds} s`
      : `the process that ran it ended with ${cause}`;
    const milliseconds = performance.now() - this.#startedAt;
    this.#pending.shift()?.resolve({ status: 'failed', message, milliseconds });
    if (this.#pending.length > 0) this.#start();
  }
}
