// What the runtime does to the process around it: threads, workers, collection and exit.
import { describe, expect, it } from 'vitest';
import { inChild, PRELUDE } from './child.js';

const worker = (body: string) =>
  `new Worker(${JSON.stringify(`{ ${PRELUDE} (async () => { ${body} })(); }`)}, { eval: true })`;

const FIVE = { ROCJS_NUM_THREADS: '5' };
const MIB = 2 ** 20;

describe('threads', () => {
  it('start on demand, then sleep, and let Node exit', () => {
    const result = inChild(
      `const array = hip.malloc('u8', 32 << 20);
       const stream = hip.streamCreate();
       const before = threads('rocjs-pool').length + threads('rocjs-stream').length;
       hip.memsetAsync(array, 1, stream);
       await stream.done();
       while (threads('rocjs-stream').length > 0 || threads('rocjs-pool').length < 4) await sleep(20);
       const activity = () => threads('rocjs-pool').map((id) =>
         fs.readFileSync('/proc/self/task/' + id + '/status', 'utf8').match(/^(State|.*ctxt).*/gm));
       await sleep(100);
       const first = activity();
       await sleep(200);
       return { before, first, second: activity() };`,
      FIVE,
    );
    expect(result.before).toBe(0);
    expect(result.first.map(([state]) => state)).toEqual(Array(4).fill('State:\tS (sleeping)'));
    expect(result.second).toEqual(result.first);
  });

  it('keep Node alive while done() is pending, and not for queued work alone', () => {
    const script = (work: string) => `const s = hip.streamCreate(); ${work}; return 'end';`;
    expect(inChild(script("probe('delay', s, 100); await s.done()"))).toBe('end');
    expect(inChild(script("probe('hold', s)"))).toBe('end');
  });

  it('do not disturb process.exit', () => {
    for (let round = 0; round < 4; round++) {
      const script = `
        const array = hip.malloc('u8', 16 << 20);
        const pinned = hip.hostMalloc('u8', 16 << 20);
        for (const stream of [hip.streamCreate(), hip.streamCreate()]) {
          for (let i = 0; i < 500; i++) {
            hip.memcpyAsync(pinned, array, stream);
            stream.done();
          }
        }
        await sleep(${round * 5});
        process.exit(0);`;
      expect(inChild(script, FIVE)).toBeUndefined();
    }
  });
});

describe('workers', () => {
  const roundTrip = worker(`
    const stream = hip.streamCreate();
    const array = hip.mallocManaged('i32', 2 << 20);
    let wrong = 0;
    for (let i = 1; i <= 20; i++) {
      hip.memsetD32Async(array, i, stream);
      await stream.done();
      if (array.host[0] !== i || array.host.at(-1) !== i) wrong++;
    }
    parentPort.postMessage(wrong);`);

  it('use the runtime eight at a time, with one pool', () => {
    const script = `
      const wrong = await Promise.all(Array.from({ length: 8 }, () => once(${roundTrip}, 'message')));
      return [wrong.flat(), threads('rocjs-pool').length];`;
    expect(inChild(script, FIVE)).toEqual([Array(8).fill(0), 4]);
  });

  it.each([
    ['in a blocking call', 'for (;;) hip.memcpy(pinned, array);'],
    ['allocating', "for (;;) { hip.mallocManaged('u8', 999); hip.streamCreate().done(); }"],
    ['taking callbacks', 'for (;;) { hip.memsetAsync(array, 1, 1, s); await s.done(); }'],
    ['awaiting work', "probe('delay', s, 60); hip.memcpyAsync(pinned, array, s); await s.done();"],
  ])('can be terminated while %s, and the next one works', (_, loop) => {
    const victim = worker(`
      const [array, pinned] = [hip.malloc('u8', 8 << 20), hip.hostMalloc('u8', 8 << 20)];
      const s = hip.streamCreate();
      parentPort.postMessage('busy');
      ${loop}`);
    const script = `
      for (let round = 0; round < 3; round++) {
        const victim = ${victim};
        await once(victim, 'message');
        await sleep(round * 10);
        await victim.terminate();
      }
      await sleep(80);
      return once(${roundTrip}, 'message');`;
    expect(inChild(script, FIVE)).toEqual([0]);
  });
});

/** The growth in address space, which counts allocations whether or not they are touched. */
const GROWTH = `
  const size = () => 1024 * /VmSize:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  hip.getDevice();
  const start = size();
  const growth = () => size() - start;`;

describe('what is dropped', () => {
  it('is freed in a loop that never yields', () => {
    const script = `${GROWTH}
      let peak = 0;
      for (let i = 0; i < 1000; i++) {
        hip.malloc('u8', 32 << 20);
        hip.free(hip.hostMalloc('u8', 32 << 20));
        peak = Math.max(peak, growth());
      }
      return peak;`;
    expect(inChild(script)).toBeLessThan(4096 * MIB);
  });

  it('lives as long as any view of it, and no longer', () => {
    const script = `${GROWTH}
      const collect = async () => { for (let i = 0; i < 3; i++) { gc(); await sleep(5); } };
      let views = [
        hip.malloc('u8', 256 << 20).subarray(-1),
        hip.mallocManaged('u8', 256 << 20).host.subarray(-1),
        hip.hostMalloc('u8', 256 << 20).subarray(-1),
      ];
      await collect();
      hip.memset(views[0], 7);
      hip.memcpy(views[1], views[0]);
      hip.memcpy(views[2], views[1]);
      const [value, held] = [views[2][0], growth()];
      views = null;
      await collect();
      return [value, held - growth()];`;
    const [value, returned] = inChild(script);
    expect(value).toBe(7);
    expect(returned).toBeGreaterThan(600 * MIB);
  });

  it('is freed when its worker ends', () => {
    const hoarder = worker(`
      globalThis.kept = [hip.malloc('u8', 512 << 20), hip.hostMalloc('u8', 512 << 20)];`);
    const script = `${GROWTH}
      await once(${hoarder}, 'exit');
      const first = growth();
      await once(${hoarder}, 'exit');
      return growth() - first;`;
    expect(inChild(script)).toBeLessThan(400 * MIB);
  });

  it('leaves no threads behind after ten thousand streams', () => {
    const script = `
      const cells = hip.mallocManaged('u8', 10000);
      for (let i = 0; i < cells.length; i++) hip.memsetAsync(cells.subarray(i), 1, 1, hip.streamCreate());
      gc();
      await hip.nullStream.done();
      while (threads('rocjs-stream').length > 0) await sleep(20);
      return cells.host.reduce((sum, cell) => sum + cell, 0);`;
    expect(inChild(script)).toBe(10_000);
  });
});

it('shares one runtime between import and require', () => {
  const script = `
    const imported = await import('@rocjs/hip-runtime');
    const array = imported.mallocManaged('u8', 1);
    hip.memsetAsync(array, 6, imported.streamCreate());
    await imported.nullStream.done();
    return [array.host[0], Object.keys(hip).filter((name) => hip[name] !== imported[name])];`;
  expect(inChild(script)).toEqual([6, []]);
});
