// Sorts more items than fit in memory: sorted runs go to a file, and are merged as they are read.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';

interface Extent {
  position: number;
  length: number;
}

const itemsInBlock = 500;

function* merge<T>(runs: Iterator<T>[], compare: (a: T, b: T) => number): Generator<T> {
  // In falling order. Runs of a trace barely overlap, so a run nearly always goes back at the end.
  const heads: { item: T; run: Iterator<T> }[] = [];
  const advance = (run: Iterator<T>) => {
    const { done, value: item } = run.next();
    if (done) return;
    const at = heads.findLastIndex((head) => compare(head.item, item) >= 0);
    heads.splice(at + 1, 0, { item, run });
  };
  for (const run of runs) advance(run);
  for (let head = heads.pop(); head; head = heads.pop()) {
    yield head.item;
    advance(head.run);
  }
}

function* readBack<T>(file: number, extents: Extent[]): Generator<T> {
  for (const { position, length } of extents) {
    const bytes = Buffer.allocUnsafe(length);
    readSync(file, bytes, 0, length, position);
    yield* JSON.parse(bytes.toString()) as T[];
  }
}

/**
 * The items in order. All are read before the first is given. They must survive JSON, and those
 * beyond `runLength` wait in `spillFile`, which is made and removed here.
 */
export function* sorted<T>(
  items: Iterable<T>,
  compare: (a: T, b: T) => number,
  spillFile: string,
  runLength = 100_000,
): Generator<T> {
  let file: number | undefined;
  let position = 0;

  function spill(run: T[]): Iterator<T> {
    if (file === undefined) {
      file = openSync(spillFile, 'wx+');
      rmSync(spillFile);
    }
    const extents: Extent[] = [];
    for (let i = 0; i < run.length; i += itemsInBlock) {
      const bytes = Buffer.from(JSON.stringify(run.slice(i, i + itemsInBlock)));
      writeFileSync(file, bytes);
      extents.push({ position, length: bytes.length });
      position += bytes.length;
    }
    return readBack<T>(file, extents);
  }

  try {
    const runs: Iterator<T>[] = [];
    let run: T[] = [];
    for (const item of items) {
      if (run.push(item) < runLength) continue;
      runs.push(spill(run.sort(compare)));
      run = [];
    }
    yield* merge([...runs, run.sort(compare).values()], compare);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
