import { SingleBar } from 'cli-progress';
import type { Listener, Outcome, Test } from './client.js';

/** The summary repeats the names of at most this many failures. */
const listedFailures = 100;

function tests(count: number): string {
  return `${count} test${count === 1 ? '' : 's'}`;
}

function increment(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** gtest's output on standard output, and a progress bar on standard error. */
export class ConsoleListener implements Listener {
  passed = 0;
  failed = 0;

  readonly #start = performance.now();
  readonly #failures: string[] = [];
  readonly #skips = new Map<string, number>();
  readonly #categories = new Map<string, number>();
  #bar: SingleBar | undefined;

  constructor(readonly verbose: boolean) {}

  /** Shows progress towards `total` tests. */
  showProgress(total: number): void {
    this.#bar = new SingleBar({
      format: '[{bar}] {value}/{total}, {failed} failed, {eta_formatted} left',
      barsize: 30,
      etaBuffer: 5000,
      clearOnComplete: true,
      linewrap: true,
    });
    this.#bar.start(total, 0, { failed: 0 });
  }

  record({ suite, name, input }: Test, { status, message = '', milliseconds }: Outcome): void {
    const title = `${suite}.${name}`;
    const time = `(${Math.round(milliseconds)} ms)`;
    if (status === 'skipped') increment(this.#skips, message);
    else increment(this.#categories, String(input.category));
    if (status === 'passed') this.passed++;

    if (status === 'failed') {
      if (this.failed++ < listedFailures) this.#failures.push(title);
      this.#print(`[ RUN      ] ${title}\n${message}\n[  FAILED  ] ${title} ${time}`);
    } else if (this.verbose && status === 'passed') {
      this.#print(`[       OK ] ${title} ${time}`);
    } else if (this.verbose) {
      this.#print(`[  SKIPPED ] ${title} (${message})`);
    }
    this.#bar?.increment({ failed: this.failed });
  }

  finish(): void {
    this.#bar?.stop();
    const { passed, failed } = this;
    const elapsed = Math.round(performance.now() - this.#start);
    const lines = [
      ...[...this.#categories].map(([name, count]) => `[----------] ${tests(count)} in ${name}`),
      `[==========] ${tests(passed + failed)} ran. (${elapsed} ms total)`,
      ...[...this.#skips].map(([reason, count]) => `[  SKIPPED ] ${tests(count)}: ${reason}`),
      `[  PASSED  ] ${tests(passed)}.`,
    ];
    if (failed > 0) {
      const which = failed > listedFailures ? `the first ${listedFailures} ` : '';
      lines.push(`[  FAILED  ] ${tests(failed)}, ${which}listed below:`);
      lines.push(...this.#failures.map((title) => `[  FAILED  ] ${title}`));
      lines.push('', ` ${failed} FAILED TEST${failed === 1 ? '' : 'S'}`);
    }
    console.log(lines.join('\n'));
  }

  #print(text: string): void {
    if (this.#bar) {
      process.stderr.clearLine(0);
      process.stderr.cursorTo(0);
    }
    console.log(text);
  }
}
