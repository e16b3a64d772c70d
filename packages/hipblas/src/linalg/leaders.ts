/**
 * The k rows with the highest scores among those offered, which come in order. Of equal scores the
 * earlier row wins, and NaN loses to everything. It is a heap with the worst row on top.
 */
export class Leaders {
  readonly #rows: number[] = [];
  readonly #scores: number[] = [];
  readonly #k: number;
  /** A score that is no more than this need not be offered. While there is room it is NaN. */
  bar = Number.NaN;

  constructor(k: number) {
    this.#k = k;
  }

  offer(row: number, score: number): void {
    const [rows, scores] = [this.#rows, this.#scores];
    if (rows.length < this.#k) {
      rows.push(row);
      scores.push(score);
      if (rows.length < this.#k) return;
      for (let at = rows.length >> 1; at >= 0; at--) this.#sink(at, rows.length);
    } else if (!Number.isNaN(score) && !(score <= this.bar)) {
      rows[0] = row;
      scores[0] = score;
      this.#sink(0, rows.length);
    }
    this.bar = scores[0] as number;
  }

  /** The rows and their scores, best first. At least k must have been offered. */
  finish(): { rows: number[]; scores: number[] } {
    for (let end = this.#rows.length - 1; end > 0; end--) {
      this.#swap(0, end);
      this.#sink(0, end);
    }
    return { rows: this.#rows, scores: this.#scores };
  }

  #isWorse(i: number, j: number): boolean {
    const x = this.#scores[i] as number;
    const y = this.#scores[j] as number;
    if (x < y || x > y) return x < y;
    if (Number.isNaN(x) !== Number.isNaN(y)) return Number.isNaN(x);
    return (this.#rows[i] as number) > (this.#rows[j] as number);
  }

  #swap(i: number, j: number): void {
    const row = this.#rows[i] as number;
    const score = this.#scores[i] as number;
    this.#rows[i] = this.#rows[j] as number;
    this.#scores[i] = this.#scores[j] as number;
    this.#rows[j] = row;
    this.#scores[j] = score;
  }

  #sink(from: number, end: number): void {
    for (let at = from, child = 2 * at + 1; child < end; at = child, child = 2 * at + 1) {
      if (child + 1 < end && this.#isWorse(child + 1, child)) child++;
      if (!this.#isWorse(child, at)) return;
      this.#swap(at, child);
    }
  }
}
