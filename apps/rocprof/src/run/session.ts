// A rocsys session: a private folder through which shells tell the profilers in it what to do.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setRecording } from '@rocjs/roctracer';

export type State = 'created' | 'started' | 'stopped' | 'exited';

interface Status {
  version: number;
  /** The process of `rocsys launch`. */
  owner: number;
  state: State;
}

const version = 1;
const variable = 'ROCJS_ROCSYS_SESSION';
const memberPrefix = 'profiler-';
const pollMs = 20;

function folderOf(name: string): string {
  const user = process.getuid?.() ?? 0;
  const parent = join(tmpdir(), `rocjs-rocsys-${user}`);
  mkdirSync(parent, { recursive: true, mode: 0o700 });
  if (lstatSync(parent).uid !== user) throw new Error(`${parent} belongs to another user`);
  return join(parent, `session-${encodeURIComponent(name)}`);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** What `read` gives, or nothing if the session has just been removed. */
function unlessGone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export class Session {
  private constructor(readonly folder: string) {}

  /** Makes a session that this process owns. It replaces one whose owner has died. */
  static create(name: string): Session {
    const session = new Session(folderOf(name));
    if (session.#status()) throw new Error(`there is a session '${name}' already`);
    session.remove();
    mkdirSync(session.folder);
    session.#write({ version, owner: process.pid, state: 'created' });
    return session;
  }

  static named(name: string): Session {
    const session = new Session(folderOf(name));
    if (session.#status()) return session;
    throw new Error(`there is no session '${name}': it has ended, or was never launched`);
  }

  /** The session that this process was launched in, if any. */
  static inherited(): Session | undefined {
    const folder = process.env[variable];
    return folder ? new Session(folder) : undefined;
  }

  /** What puts the profilers under a command into this session. */
  get variables(): Record<string, string> {
    return { [variable]: this.folder };
  }

  get state(): State {
    return this.#status()?.state ?? 'exited';
  }

  /** Changes the state. On return every program of the session is recording, or is not. */
  change(state: State): void {
    const status = this.#status();
    if (!status) return;
    this.#write({ ...status, state });
    for (const directory of this.recordings()) {
      if (existsSync(directory)) setRecording(directory, state === 'started');
    }
  }

  /** The folders that the session's profilers record into. */
  recordings(): string[] {
    const read = () =>
      readdirSync(this.folder)
        .filter((name) => name.startsWith(memberPrefix))
        .map((name) => readFileSync(join(this.folder, name), 'utf8'));
    return unlessGone(read) ?? [];
  }

  async firstCommand(): Promise<void> {
    while (this.state === 'created') await setTimeout(pollMs);
  }

  /** Puts a recording under the session's control, until the function that this returns is called. */
  control(directory: string, onStop: () => void): () => void {
    unlessGone(() => this.#replace(`${memberPrefix}${process.pid}`, resolve(directory)));
    // Following the state from here too repairs a change that raced with the line above.
    let known = this.state;
    setRecording(directory, known === 'started');
    const timer = setInterval(() => {
      const { state } = this;
      if (state === known) return;
      known = state;
      setRecording(directory, state === 'started');
      if (state !== 'started') onStop();
    }, pollMs);
    return () => clearInterval(timer);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #status(): Status | undefined {
    const text = unlessGone(() => readFileSync(join(this.folder, 'status'), 'utf8'));
    const status: Status | undefined = text && JSON.parse(text);
    if (!status || !isAlive(status.owner)) return undefined;
    if (status.version === version) return status;
    throw new Error(`the session is of version ${status.version}, and this rocsys of ${version}`);
  }

  #write(status: Status): void {
    this.#replace('status', JSON.stringify(status));
  }

  /** A reader sees the old text or the new, and never a part. */
  #replace(name: string, text: string): void {
    const draft = join(this.folder, `draft-${process.pid}`);
    writeFileSync(draft, text);
    renameSync(draft, join(this.folder, name));
  }
}
