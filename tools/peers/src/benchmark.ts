import { contest, type Heat } from './contest.js';
import { Contestant } from './contestant.js';
import { rocjs } from './libraries/index.js';
import type { Library, Setting } from './library.js';
import { type Entry, limitOf } from './plan.js';
import { type Results, type Row, settingName } from './results.js';
import type { Selected } from './selection.js';

/** A machine's ceilings drift, so they are measured again among the cases that are held to them. */
const probeIntervalMs = 20_000;

/** The processes of all the settings. They start when they are first needed. */
class Field implements Disposable {
  readonly #libraries: Results['libraries'];
  readonly #contestants = new Map<string, Contestant>();

  /** Notes in `libraries` what each says of itself. */
  constructor(libraries: Results['libraries']) {
    this.#libraries = libraries;
    // A paused process would not notice that this one has gone.
    process.once('exit', () => this[Symbol.dispose]());
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => process.exit(1));
  }

  async contestant(library: Library, setting: Setting): Promise<Contestant> {
    const { name } = library;
    const key = `${name}, ${settingName(setting)}`;
    const known = this.#contestants.get(key);
    if (known) return known;
    const contestant = new Contestant(library, setting);
    this.#contestants.set(key, contestant);
    const { threads, ...identity } = await contestant.ask('load', {
      name,
      threads: setting.threads,
    });
    if (threads !== setting.threads)
      throw new Error(`${name} took ${threads} of ${setting.threads} threads`);
    this.#libraries[setting.isa ? `${name}, ${setting.isa}` : name] = identity;
    return contestant;
  }

  async heat({ setting, peers }: Entry, { problem }: Selected): Promise<Heat> {
    const able = peers.filter(
      (peer) => peer.accepts(problem) && (!peer.context || setting.threads === 1),
    );
    for (const peer of able) peer.install?.();
    const [ours, ...rest] = await Promise.all(
      [rocjs, ...able].map((each) => this.contestant(each, setting)),
    );
    return { setting, ours: ours as Contestant, peers: rest };
  }

  [Symbol.dispose](): void {
    for (const contestant of this.#contestants.values()) contestant.stop();
  }
}

/**
 * Runs each case in all its settings at once. It adds to `results` as it goes, so that what was
 * measured outlives a failure, and reports each row.
 */
export async function benchmark(
  entries: readonly Entry[],
  rounds: number | undefined,
  results: Results,
  report: (row: Row) => void,
): Promise<void> {
  using field = new Field(results.libraries);
  let probedAt = Number.NEGATIVE_INFINITY;
  for (const selected of new Set(entries.flatMap((entry) => entry.selected))) {
    const { name, flops, bytes } = selected.problem;
    const limit = limitOf(selected);
    const entered = entries.filter((entry) => entry.selected.includes(selected));
    const heats = await Promise.all(entered.map((entry) => field.heat(entry, selected)));
    if (limit && performance.now() > probedAt + probeIntervalMs) {
      for (const { setting, ours } of heats) {
        const ordinary = !setting.isa && setting.threads <= results.cores;
        if (ordinary) results.ceilings.push(await ours.ask('measureCeilings', null));
      }
      probedAt = performance.now();
    }
    for (const outcome of await contest(selected.problem, heats, rounds)) {
      const row = { class: selected.class, name, flops, bytes, limit, ...outcome };
      results.rows.push(row);
      report(row);
    }
  }
}
