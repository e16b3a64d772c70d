import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Library, Setting } from './library.js';
import type { Handlers, Reply } from './worker.js';

const pauseTimeoutMs = 10_000;

function isRunning(pid: number | undefined, thread: string): boolean {
  try {
    return /\) R [^)]*$/.test(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'latin1'));
  } catch {
    return false; // The thread has just ended.
  }
}

/** A library in one setting, alive in a process of its own, which is paused between requests. */
export class Contestant {
  readonly library: Library;
  readonly #child: ChildProcess;

  constructor(library: Library, setting: Setting) {
    this.library = library;
    this.#child = fork(new URL('worker.ts', import.meta.url), {
      env: { ...process.env, ...library.environment?.(setting) },
      execArgv: [...process.execArgv, '--expose-gc'],
      serialization: 'advanced',
      // A library's own chatter must not end up in the report.
      stdio: ['ignore', process.stderr, process.stderr, 'ipc'],
    });
  }

  /** Runs one of the worker's handlers. */
  async ask<Name extends keyof Handlers>(name: Name, argument: Parameters<Handlers[Name]>[0]) {
    const reply = await new Promise<Reply>((settle) => {
      const onExit = (code: number | null, signal: string | null) =>
        settle({ error: `its process ended with ${signal ?? `status ${code}`}` });
      const { exitCode, signalCode } = this.#child;
      if (exitCode !== null || signalCode !== null) return onExit(exitCode, signalCode);
      this.#child.once('exit', onExit).once('message', (message: Reply) => {
        this.#child.off('exit', onExit);
        settle(message);
      });
      // A broken pipe says less than the exit that comes with it.
      this.#child.send([name, argument], (error) => error && this.stop());
      this.#child.kill('SIGCONT');
    });
    if ('error' in reply) throw new Error(`${this.library.name}: ${reply.error}`);
    await this.#pause();
    return reply.value as Awaited<ReturnType<Handlers[Name]>>;
  }

  /** Ends the process, paused or not. */
  stop(): void {
    this.#child.kill('SIGKILL');
  }

  /** Idle pools spin for up to 200 ms, and would take cores from whoever is timed next. */
  async #pause(): Promise<void> {
    const { pid } = this.#child;
    this.#child.kill('SIGSTOP');
    const deadline = performance.now() + pauseTimeoutMs;
    while (readdirSync(`/proc/${pid}/task`).some((thread) => isRunning(pid, thread))) {
      if (performance.now() > deadline) throw new Error(`${this.library.name} does not pause`);
      await setImmediate();
    }
  }
}
