// What tracing costs: `npm run bench -w @rocjs/roctracer`, after a build. The embeddings part
// downloads the app's model the first time; name `calls` or `embeddings` to run one part alone.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import * as tracer from '@rocjs/roctracer';
import * as roctx from '@rocjs/roctx';

const CALLS = 50_000;
const ROUNDS = 15;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeOf(body) {
  const start = process.hrtime.bigint();
  body();
  return Number(process.hrtime.bigint() - start);
}

/** Nanoseconds for each event. Every loop is its own function, to be compiled for itself. */
function timeCalls() {
  const handle = blas.createHandle();
  const [a, b, c] = [1, 2, 3].map((value) => new Float32Array(64).fill(value));
  const loops = {
    'roctx mark'() {
      for (let i = 0; i < CALLS; i++) roctx.mark('a typical name');
    },
    'roctx push or pop'() {
      for (let i = 0; i < CALLS; i += 2) roctx.rangePush('a typical name') + roctx.rangePop();
    },
    'roctx start or stop'() {
      for (let i = 0; i < CALLS; i += 2) roctx.rangeStop(roctx.rangeStart('a typical name'));
    },
    hipGetDevice() {
      for (let i = 0; i < CALLS; i++) hip.getDevice();
    },
    'sgemm 8x8x8'() {
      for (let i = 0; i < CALLS; i++) blas.sgemm(handle, 'N', 'N', 8, 8, 8, 1, a, 8, b, 8, 0, c, 8);
    },
  };
  const perCall = (loop) => median(Array.from({ length: ROUNDS }, () => timeOf(loop))) / CALLS;
  return Object.fromEntries(Object.entries(loops).map(([name, loop]) => [name, perCall(loop)]));
}

/** The median ratio of a traced run to its untraced neighbour, in one process. */
function pairedRatio(pairs, body, setTracing) {
  const timed = (on) => {
    setTracing(on);
    return timeOf(body);
  };
  const ratios = Array.from({ length: pairs }, (_, i) => {
    const tracedFirst = i % 2 === 0;
    const ratio = timed(tracedFirst) / timed(!tracedFirst);
    return tracedFirst ? ratio : 1 / ratio;
  });
  return median(ratios);
}

async function timeEmbeddings(setTracing) {
  const { downloadModel, loadModel } = await import('@rocjs/embeddings');
  const model = loadModel(await downloadModel());
  const sentence = 'How fast can one short sentence be embedded?';
  return {
    'one sentence': pairedRatio(301, () => model.embed([sentence]), setTracing),
    '32 sentences': pairedRatio(31, () => model.embed(Array(32).fill(sentence)), setTracing),
  };
}

/** Each runs in a process of its own. */
const measurements = {
  calls: timeCalls,
  callsAfterTracing() {
    tracer.enableCallback(() => {});
    tracer.disableCallback();
    return timeCalls();
  },
  embeddingsInFile: () =>
    timeEmbeddings((on) => tracer.setRecording(process.env.ROCJS_TRACE_DIR, on)),
  embeddingsInPool() {
    tracer.openPool({ bufferCallback() {} });
    return timeEmbeddings((on) => (on ? tracer.enableActivity() : tracer.disableActivity()));
  },
};

function measure(name, recorded = false) {
  const directory = mkdtempSync(join(tmpdir(), 'roctracer-bench-'));
  try {
    const args = [fileURLToPath(import.meta.url), '--measure', name];
    const { status, stdout } = spawnSync(process.execPath, args, {
      env: { ...process.env, ...(recorded && tracer.prepareRecording(directory)) },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    if (status !== 0) throw new Error(`${name} failed`);
    if (recorded && tracer.openTraces(directory)[0]?.dropped !== 0) {
      throw new Error(`${name} was not recorded in full`);
    }
    return JSON.parse(stdout);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Prints a row for each thing measured, from the results by column. */
function print(title, columns, figure) {
  const names = Object.keys(Object.values(columns)[0]);
  const rowOf = (name) =>
    Object.fromEntries(Object.entries(columns).map(([key, all]) => [key, figure(all[name])]));
  console.log(title);
  console.table(Object.fromEntries(names.map((name) => [name, rowOf(name)])));
}

const [part, name] = process.argv.slice(2);
if (part === '--measure') {
  console.log(JSON.stringify(await measurements[name]()));
} else {
  if (part !== 'embeddings') {
    const columns = {
      'no tracer': measure('calls'),
      'tracer off': measure('callsAfterTracing'),
      recorded: measure('calls', true),
    };
    print('Nanoseconds for a whole call', columns, (ns) => Number(ns.toFixed(1)));
  }
  if (part !== 'calls') {
    const columns = { file: measure('embeddingsInFile', true), pool: measure('embeddingsInPool') };
    print('Percent added to the embeddings app', columns, (x) =>
      Number((100 * x - 100).toFixed(2)),
    );
  }
}
