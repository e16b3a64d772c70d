// The embeddings class: a whole model, from token ids to unit vectors.
import type { Case } from '../case.js';

/** Gives an embedding for each sentence of token ids. */
export type Encode = (sentences: number[][]) => Float32Array[] | Promise<Float32Array[]>;

/** Sentences to embed, described as a routine's problem is. */
export interface Workload {
  case: Case;
  name: string;
  flops: number;
  bytes: number;
  sentences: number[][];
}

/** The dimensions and tokens of all-MiniLM-L6-v2. */
const [layers, width, inner] = [6, 384, 1536];
const [cls, sep, firstWord, vocabulary] = [101, 102, 2000, 30522];
const weights = layers * (4 * width * width + 2 * width * inner);

/** All the sentences are equally long, so that a peer spends nothing on padding. */
function workload(count: number, tokens: number): Workload {
  const word = (i: number) => firstWord + ((i * 7919) % (vocabulary - firstWord));
  const sentences = Array.from({ length: count }, (_, sentence) => [
    cls,
    ...Array.from({ length: tokens - 2 }, (_, i) => word(sentence * tokens + i)),
    sep,
  ]);
  return {
    case: { routine: 'embed', precision: 's', values: { count, tokens } },
    name: `all-MiniLM-L6-v2 ${count}x${tokens}`,
    flops: count * tokens * (2 * weights + 4 * layers * tokens * width),
    bytes: 4 * weights,
    sentences,
  };
}

export const workloads: readonly Workload[] = [workload(1, 12), workload(32, 128)];

export function isWorkload(problem: object): problem is Workload {
  return 'sentences' in problem;
}
