// A put to another thread against memcpy, in turns. For ordinary arrays, `set` is libc's memmove.
import { init, isLaunched, launch } from '@rocjs/collectives';

const ROUNDS = 61;

function seconds(body) {
  const start = performance.now();
  body();
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function main() {
  const world = await init();
  for (const megabytes of [1, 16, 128]) {
    const bytes = megabytes * 2 ** 20;
    // Both copy into symmetric memory, so that the pages are of one kind.
    const target = await world.malloc('u8', bytes);
    if (world.rank === 0) {
      const source = new Uint8Array(bytes).fill(1);
      const rounds = Array.from({ length: ROUNDS }, () => ({
        memcpy: seconds(() => target.set(source)),
        put: seconds(() => world.put(target, source, 1)),
      }));
      const rate = bytes / median(rounds.map(({ put }) => put)) / 1e9;
      const share = median(rounds.map(({ memcpy, put }) => memcpy / put));
      console.log(
        `put of ${megabytes} MiB: ${rate.toFixed(1)} GB/s, ${share.toFixed(2)} of memcpy`,
      );
    }
    await world.free(target);
  }
}

await (isLaunched() ? main() : launch(2, import.meta.url));
