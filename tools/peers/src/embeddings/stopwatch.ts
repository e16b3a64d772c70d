import type { Encode } from './workloads.js';

/** Gives a function that embeds for at least so many seconds, and returns the seconds a call took. */
export function createEncoderStopwatch(encode: Encode, sentences: number[][]) {
  return async (seconds: number): Promise<number> => {
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      await encode(sentences);
      const elapsed = (performance.now() - start) / 1000;
      if (elapsed >= seconds) return elapsed / calls;
    }
  };
}
