const leastCosine = 0.9999;

type Vector = ArrayLike<number> & Iterable<number>;

function cosine(a: Vector, b: Vector): number {
  const dot = Array.from(a).reduce((sum, x, i) => sum + x * (b[i] as number), 0);
  return a.length === b.length ? dot / Math.hypot(...a) / Math.hypot(...b) : NaN;
}

/** Throws unless each of our embeddings points the way that the peer's does. Gives the worst cosine. */
export function verifyEmbeddings(ours: readonly Vector[], theirs: readonly Vector[]): number {
  if (ours.length !== theirs.length || ours.length === 0) {
    throw new Error(`we have ${ours.length} embeddings, and the peer has ${theirs.length}`);
  }
  const cosines = ours.map((vector, i) => cosine(vector, theirs[i] as Vector));
  const stray = cosines.findIndex((value) => !(value >= leastCosine));
  if (stray < 0) return Math.min(...cosines);
  throw new Error(`the cosine of sentence ${stray} is ${cosines[stray]}, below ${leastCosine}`);
}
