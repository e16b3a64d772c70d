/** Counts checks, and prints each group's outcome as it comes. */
export class Tally {
  passed = 0;
  failed = 0;

  /** A group of `total` checks, of which those described in `failures` failed. */
  count(title: string, total: number, failures: readonly string[]): void {
    const faults = total === 0 && failures.length === 0 ? ['nothing was checked'] : failures;
    this.passed += Math.max(0, total - faults.length);
    this.failed += faults.length;
    console.log(`${faults.length > 0 ? 'FAILED' : 'ok    '} ${title}`);
    for (const fault of faults.slice(0, 30)) console.log(fault.replace(/^/gm, '         '));
  }

  /** One check, which fails if it throws. */
  async check(title: string, body: () => unknown): Promise<void> {
    try {
      await body();
      this.count(title, 1, []);
    } catch (error) {
      this.count(title, 1, [(error as Error).stack ?? String(error)]);
    }
  }

  finish(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    process.exitCode = this.failed > 0 ? 1 : 0;
  }
}
