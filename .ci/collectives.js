// The checks of @rocjs/collectives that need MPI, many ranks or root.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cases } from '../packages/collectives/test/programs/cases.js';
import { faults } from '../packages/collectives/test/programs/faults.js';

const PACKAGE = 'packages/collectives';
const BENCH = 'apps/bench/bin/collectives-bench.js';
const program = (name) => `${PACKAGE}/test/programs/${name}.js`;

const launchers = {
  threads: (ranks) => ['node', program('launcher'), ranks],
  'Open MPI': (ranks) => [
    'mpirun.openmpi',
    '--allow-run-as-root',
    '--oversubscribe',
    '-n',
    ranks,
    'node',
  ],
  MPICH: (ranks) => ['mpirun.mpich', '-n', ranks, 'node'],
  'a link': () => [`${PACKAGE}/bench/link.sh`, 1000, 'node'],
};

/** A job that hangs fails the check. */
function run(launcher, ranks, ...args) {
  const [command, ...rest] = [...launchers[launcher](ranks), ...args].map(String);
  const env = { ...process.env, ROCJS_NUM_THREADS: '1' };
  const result = spawnSync(command, rest, { encoding: 'utf8', env, timeout: 150_000 });
  assert.ifError(result.error);
  return result;
}

function outputOf(...job) {
  const { status, stdout, stderr } = run(...job);
  assert.equal(status, 0, `the job ended with status ${status}\n${stderr}`);
  return stdout;
}

let passed = 0;
let failed = 0;

function check(claim, body) {
  const start = performance.now();
  try {
    body();
    passed++;
    console.log(`ok      ${claim} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${claim}: ${error.message}`);
  }
}

/** The bench compares each result with the reference, with a second call's, and with bulk's. */
function sweep(launcher, ranks) {
  const flags = '-f all -v 1 -i 0 --sweep --json'.split(' ');
  const rows = JSON.parse(outputOf(launcher, ranks, BENCH, ...flags));
  assert.equal(new Set(rows.map((row) => row.function)).size, 22);
  assert.deepEqual(
    [rows[0].ranks, rows[0].transport],
    [ranks, launcher === 'threads' ? 'threads' : 'mpi'],
  );
  return rows;
}

const sweeps = new Map();
const bitsOf = (rows) => rows.map((row) => `${row.function} ${row.sizes} ${row.digest}`);
const operatorBits = (rows) => bitsOf(rows.filter((row) => row.schedule));

for (const [launcher, sizes] of [
  ['threads', [1, 2, 3, 4, 8]],
  ['Open MPI', [1, 2, 3, 4, 8]],
  ['MPICH', [2]],
  ['a link', [2]],
]) {
  for (const ranks of sizes) {
    check(
      `${ranks} ranks on ${launcher} match the reference, and operators have the threads' bits`,
      () => {
        const rows = sweep(launcher, ranks);
        sweeps.set(`${launcher} ${ranks}`, rows);
        assert.deepEqual(operatorBits(rows), operatorBits(sweeps.get(`threads ${ranks}`)));
      },
    );
  }
}

for (const launcher of ['threads', 'Open MPI']) {
  check(`larger problems match the reference on ${launcher}`, () => {
    const flags = '-f all -b 5M -m 700 -n 150 -k 1100 --heads 4 --ragged -v 1 -i 0';
    outputOf(launcher, 2, BENCH, ...flags.split(' '));
  });
}

check('another job on Open MPI repeats every bit', () => {
  assert.deepEqual(bitsOf(sweep('Open MPI', 3)), bitsOf(sweeps.get('Open MPI 3')));
});

for (const [launcher, ranks] of [
  ['threads', 8],
  ['Open MPI', 3],
  ['MPICH', 2],
  ['a link', 2],
]) {
  check(`the behaviours hold for ${ranks} ranks on ${launcher}`, () => {
    const lines = outputOf(launcher, ranks, program('run-cases')).trim().split('\n');
    assert.deepEqual(
      lines,
      Object.keys(cases).map((name) => `ok ${name}`),
    );
  });
}

for (const [name, { launch, message }] of Object.entries(faults)) {
  for (const launcher of launch ? ['Open MPI', 'MPICH'] : ['Open MPI']) {
    check(`${launcher} ends the job when a rank ${name}`, () => {
      const { status, stdout, stderr } = run(launcher, 3, program('run-fault'), name);
      assert.notEqual(status, 0);
      if (name === 'throws') assert.match(stderr, /RangeError: out of cheese/);
      if (!launch)
        assert.match(stdout + stderr, name === 'loses its array' ? /allReduce/ : message);
    });
  }
}

check('Open MPI ends the job when a rank is killed', () => {
  const code = `require('@rocjs/collectives').init().then((world) =>
    world.rank ? process.kill(process.pid, 'SIGKILL') : world.barrier())`;
  const { status, stdout, stderr } = run('Open MPI', 2, '--eval', code);
  assert.notEqual(status, 0);
  assert.match(stdout + stderr, /signal 9/);
});

for (const launcher of ['threads', 'Open MPI', 'MPICH']) {
  check(`a waiting rank on ${launcher} yields its core`, () => {
    // A rank that spun would use about 1.
    const seconds = Number(outputOf(launcher, 2, program('idle')));
    assert.ok(seconds < 0.25, `it used ${seconds} s of CPU in 1 s`);
  });
}

check('the example runs on Open MPI', () => {
  assert.match(
    outputOf('Open MPI', 3, `${PACKAGE}/examples/mlp.js`),
    /^bulk, 3 ranks on mpi.*\nfused/,
  );
});

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
