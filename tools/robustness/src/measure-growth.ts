// Reports how much each kind of repeated work makes the process grow, once it has warmed up.
import { readdirSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import { matmulAsync } from '@rocjs/hipblas/linalg';
import * as lt from '@rocjs/hipblaslt';
import * as roctx from '@rocjs/roctx';

const [handle, queued, stream] = [blas.createHandle(), blas.createHandle(), hip.streamCreate()];
blas.setStream(queued, stream);
const [a, c, x] = [new Float32Array(16), new Float32Array(16), hip.malloc('f32', 16)];
const leaked: unknown[] = [];

/** Each is done `times` times. Nothing that one makes is destroyed: it is only dropped. */
const workloads: Record<string, [times: number, work: (i: number) => unknown]> = {
  calls: [1e6, () => blas.sgemm(handle, 'N', 'N', 4, 4, 4, 1, a, 4, a, 4, 0, c, 4)],
  'queued calls': [
    3e5,
    (i) => {
      blas.sscal(queued, 16, 2, x, 1);
      if (i % 1000 === 0) hip.streamSynchronize(stream);
    },
  ],
  ranges: [1e6, (i) => roctx.rangeStop(roctx.rangeStart(`range ${i}`))],
  'handles and streams': [
    1e4,
    (i) => {
      const [own, itsStream] = [blas.createHandle(), hip.streamCreate()];
      blas.setStream(own, itsStream);
      blas.sscal(own, 1024, 2, hip.malloc('f32', 1024), 1);
      hip.eventRecord(hip.eventCreate(), itsStream);
      // A stream with work has a thread, and on a busy machine those would pile up.
      if (i % 50 === 0) hip.deviceSynchronize();
      lt.createHandle();
    },
  ],
  'async calls': [
    1e3,
    () => matmulAsync({ data: new Float32Array(4096), shape: [1024, 4] }, [1, 2, 3, 4]),
  ],
  'a planted leak': [1e4, () => leaked.push(hip.mallocManaged('u8', 2048).host.fill(1))],
};

async function settled() {
  hip.deviceSynchronize();
  // Finalizers run between turns of the event loop, and what they release takes another collection.
  for (let i = 0; i < 3; i++) {
    (gc as NodeJS.GCFunction)();
    await setTimeout(1);
  }
  const { rss, heapTotal, heapUsed } = process.memoryUsage();
  const descriptors = readdirSync('/proc/self/fd').length;
  const threads = readdirSync('/proc/self/task').length;
  return { megabytes: (rss - heapTotal + heapUsed) / 2 ** 20, descriptors, threads };
}

async function repeat(times: number, work: (i: number) => unknown): Promise<void> {
  for (let i = 0; i < times; i++) {
    const result = work(i);
    if (result instanceof Promise) await result;
    // Dropped objects wait for the collector, and the allocator keeps the most that ever did.
    if (i % (times / 10) === 0) await settled();
  }
}

const report: Record<string, object> = {};
for (const [name, [times, work]] of Object.entries(workloads)) {
  await repeat(times / 2, work);
  const before = await settled();
  await repeat(times, work);
  const after = await settled();
  report[name] = {
    megabytes: after.megabytes - before.megabytes,
    descriptors: after.descriptors - before.descriptors,
    threads: after.threads - before.threads,
  };
}
writeFileSync('report.json', JSON.stringify(report));
