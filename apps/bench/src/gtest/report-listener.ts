import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Listener, Outcome, Test } from './client.js';
import { type ReportFormat, reportFormats, type Totals } from './report-formats.js';

/** A suite's text moves to the spool file in pieces of about this length. */
const pieceLength = 2 ** 14;

interface Suite {
  totals: Totals;
  pieces: { position: number; length: number }[];
  tail: string;
}

function newTotals(name: string): Totals {
  return { name, tests: 0, failures: 0, skipped: 0, milliseconds: 0 };
}

/** A file with no name, which goes when the process does. */
function openSpool(): number {
  const folder = fs.mkdtempSync(join(tmpdir(), 'rocjs-report-'));
  const descriptor = fs.openSync(join(folder, 'spool'), 'w+');
  fs.rmSync(folder, { recursive: true });
  return descriptor;
}

/**
 * Writes the report that `--gtest_output` names. Its totals come first, so the tests wait in a
 * spool file until the run ends.
 */
export class ReportListener implements Listener {
  readonly #format: ReportFormat;
  readonly #path: string;
  readonly #timestamp = new Date().toISOString();
  readonly #totals = newTotals('AllTests');
  readonly #suites = new Map<string, Suite>();
  readonly #spool = openSpool();
  #spooled = 0;

  /** `target` is `xml` or `json`, then perhaps a colon and a file or a folder. */
  constructor(target: string, program: string) {
    const [kind = '', ...rest] = target.split(':');
    const format = reportFormats.get(kind);
    if (!format) throw new Error(`--gtest_output must be xml:FILE or json:FILE, got '${target}'`);
    this.#format = format;
    const path = rest.join(':') || `test_detail.${kind}`;
    this.#path = path.endsWith('/') ? `${path}${program}.${kind}` : path;
    try {
      // A run may take hours: it should not be the end that finds the file unwritable.
      fs.mkdirSync(dirname(this.#path), { recursive: true });
      fs.appendFileSync(this.#path, '');
    } catch (cause) {
      throw new Error(`cannot write the report: ${(cause as Error).message}`, { cause });
    }
  }

  record(test: Test, outcome: Outcome): void {
    const suite = this.#suites.get(test.suite) ?? {
      totals: newTotals(test.suite),
      pieces: [],
      tail: '',
    };
    this.#suites.set(test.suite, suite);
    if (suite.totals.tests > 0) suite.tail += this.#format.separator;
    suite.tail += this.#format.test(test, outcome);
    for (const totals of [suite.totals, this.#totals]) {
      totals.tests++;
      totals.failures += Number(outcome.status === 'failed');
      totals.skipped += Number(outcome.status === 'skipped');
      totals.milliseconds += outcome.milliseconds;
    }
    if (suite.tail.length < pieceLength) return;
    const piece = Buffer.from(suite.tail);
    fs.writeFileSync(this.#spool, piece);
    suite.pieces.push({ position: this.#spooled, length: piece.length });
    this.#spooled += piece.length;
    suite.tail = '';
  }

  finish(): void {
    const file = fs.openSync(this.#path, 'w');
    const write = (data: string | Buffer) => fs.writeFileSync(file, data);
    const [openRun, closeRun] = this.#format.run(this.#totals, this.#timestamp);
    write(openRun);
    for (const [index, { totals, pieces, tail }] of [...this.#suites.values()].entries()) {
      const [open, close] = this.#format.suite(totals);
      write(index > 0 ? this.#format.separator + open : open);
      for (const { position, length } of pieces) {
        const piece = Buffer.alloc(length);
        fs.readSync(this.#spool, piece, 0, length, position);
        write(piece);
      }
      write(tail + close);
    }
    write(closeRun);
    for (const descriptor of [file, this.#spool]) fs.closeSync(descriptor);
  }
}
