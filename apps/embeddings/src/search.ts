import type { Model } from './model.js';

/** A line that has text, and how close its meaning is to the query's. */
export interface Match {
  /** Counted from 1, blank lines included. */
  line: number;
  /** The cosine of the two embeddings. */
  score: number;
  text: string;
}

/** Only this many lines' embeddings are in memory at once. */
const linesInBatch = 256;

/** Ranks the lines of a text, best first. Lines that score the same stay in order. */
export function search(model: Model, document: string, query: string): Match[] {
  if (typeof model?.embed !== 'function') throw new Error('search: model must come from loadModel');
  if (typeof document !== 'string' || typeof query !== 'string') {
    throw new Error('search: the document and the query must be strings');
  }
  const matches = document
    .split(/\r*\n|\r/)
    .map((text, i) => ({ line: i + 1, score: 0, text: text.trim() }))
    .filter(({ text }) => text !== '');
  const [target] = model.embed([query]) as [Float32Array];
  for (let first = 0; first < matches.length; first += linesInBatch) {
    const batch = matches.slice(first, first + linesInBatch);
    const vectors = model.embed(batch.map(({ text }) => text));
    for (const [i, match] of batch.entries()) {
      match.score = vectors[i]?.reduce((sum, x, j) => sum + x * (target[j] as number), 0) ?? 0;
    }
  }
  return matches.sort((a, b) => b.score - a.score);
}
