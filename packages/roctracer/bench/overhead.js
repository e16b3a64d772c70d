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

const CALLS = 10_000;
const PAIRS = 31;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeOf(body) {
  const start = process.hrtime.bigint();
  body();
  return Number(process.hrtime.bigint() - start);
}

/** The median of `compare(on, off)` over neighbouring runs, which take turns to go first. */
function paired(pairs, body, turn, compare) {
  const timed = (on) => {
    turn(on);
    return timeOf(body);
  };
  const results = Array.from({ length: pairs }, (_, i) => {
    const onFirst = i % 2 === 0;
    const times = [timed(onFirst), timed(!onFirst)];
    return compare(...(onFirst ? times : times.reverse()));
  });
  return median(results);
}

/** A figure for each kind of call. Every loop is its own function, to be compiled for itself. */
function timeCalls(turn, compare) {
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
  const perCall = ([name, loop]) => [name, paired(PAIRS, loop, turn, compare) / CALLS];
  return Object.fromEntries(Object.entries(loops).map(perCall));
}

async function timeEmbeddings(turn) {
  const { downloadModel, loadModel } = await import('@rocjs/embeddings');
  const model = loadModel(await downloadModel());
  const sentence = 'How fast can one short sentence be embedded?';
  const percent = (pairs, texts) =>
    paired(
      pairs,
      () => model.embed(texts),
      turn,
      (on, off) => 100 * (on / off - 1),
    );
  return {
    'one sentence': percent(601, [sentence]),
    '32 sentences': percent(61, Array(32).fill(sentence)),
  };
}

const added = (on, off) => on - off;
const startOrStop = (on) => (on ? tracer.start() : tracer.stop());

/** Opens a pool, and gives what subscribes it to everything, or to nothing. */
function pool() {
  tracer.openPool({ bufferCallback() {} });
  return (on) => (on ? tracer.enableActivity() : tracer.disableActivity());
}

/** Each runs in a process of its own. */
const measurements = {
  untraced: () =>
    timeCalls(
      () => {},
      (time) => time,
    ),
  stopped() {
    tracer.stop();
    return timeCalls(pool(), added);
  },
  recorded() {
    // A stopped tracer still hears roctx, so those calls are given whole.
    const whole = Object.entries(
      timeCalls(
        () => {},
        (time) => time,
      ),
    );
    const roctxCalls = whole.filter(([name]) => name.startsWith('roctx'));
    return { ...timeCalls(startOrStop, added), ...Object.fromEntries(roctxCalls) };
  },
  embeddingsInFile: () => timeEmbeddings(startOrStop),
  embeddingsInPool: () => timeEmbeddings(pool()),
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
function print(title, columns) {
  const names = Object.keys(Object.values(columns)[0]);
  const rowOf = (name) =>
    Object.fromEntries(Object.entries(columns).map(([key, all]) => [key, +all[name].toFixed(1)]));
  console.log(title);
  console.table(Object.fromEntries(names.map((name) => [name, rowOf(name)])));
}

const [part, name] = process.argv.slice(2);
if (part === '--measure') {
  console.log(JSON.stringify(await measurements[name]()));
} else {
  if (part !== 'embeddings') {
    print('Nanoseconds for a call', {
      'no tracer': measure('untraced'),
      'added if stopped': measure('stopped'),
      'added if recorded': measure('recorded', true),
    });
  }
  if (part !== 'calls') {
    print('Percent added to the embeddings app', {
      file: measure('embeddingsInFile', true),
      pool: measure('embeddingsInPool'),
    });
  }
}
