import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Library } from './library.js';
import type { Handlers, Reply } from './worker.js';

const sleepTimeoutMs = 10_000;

function isRunning(pid: number | undefined, thread: string): boolean {
  try {
    return /\) R [^)]*$/.test(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'latin1'));
  } catch {
    return false; // The thread has just ended.
  }
}

/** A library at one thread count, alive in a process of its own. */
export class Contestant {
  readonly name: string;
  readonly #child: ChildProcess;

  constructor(library: Library, threads: number) {
    this.name = library.name;
    this.#child = fork(new URL('worker.ts', import.meta.url), {
      env: { ...process.env, ...library.environment(threads) },
      serialization: 'advanced',
      // A library's own chatter must not end up in the report.
      stdio: ['ignore', process.stderr, process.stderr, 'ipc'],
    });
  }

  /** Runs one of the worker's handlers, then waits until all of its threads sleep. */
  async ask<Name extends keyof Handlers>(name: Name, argument: Parameters<Handlers[Name]>[0]) {
    const reply = await new Promise<Reply>((settle) => {
      const onExit = (code: number | null, signal: string | null) =>
        settle({ error: `its process ended with ${signal ?? `status ${code}`}` });
      this.#child.once('exit', onExit).once('message', (message: Reply) => {
        this.#child.off('exit', onExit);
        settle(message);
      });
      this.#child.send([name, argument], (error) => error && settle({ error: error.message }));
    });
    if ('error' in reply) throw new Error(`${this.name}: ${reply.error}`);
    await this.#untilAsleep();
    return reply.value as Awaited<ReturnType<Handlers[Name]>>;
  }

  stop(): void {
    this.#child.kill();
  }

  /** Idle pools spin for a while, and would take cores from whoever is timed next. */
  async #untilAsleep(): Promise<void> {
    const { pid } = this.#child;
    const deadline = performance.now() + sleepTimeoutMs;
    for (let quietLooks = 0; quietLooks < 2; ) {
      if (performance.now() > deadline) throw new Error(`${this.name}: its threads never sleep`);
      await setTimeout(1);
      const busy = readdirSync(`/proc/${pid}/task`).some((thread) => isRunning(pid, thread));
      quietLooks = busy ? 0 : quietLooks + 1;
    }
  }
}
