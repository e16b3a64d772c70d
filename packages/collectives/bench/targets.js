// targets.js put | auto | mpi | link | model: the measurements of docs/collectives.md.
// mpi and link need Open MPI, with its compiler, and link needs root.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { predict } from './model.js';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const MPIRUN = ['mpirun.openmpi', '--allow-run-as-root', '-n', '2'];

function run(program, ...args) {
  const env = { ...process.env, ROCJS_NUM_THREADS: '1' };
  return execFileSync(program, args, {
    encoding: 'utf8',
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

function bench(flags, launcher = []) {
  const program = pathOf('../../../apps/bench/bin/collectives-bench.js');
  return JSON.parse(run(...launcher, process.execPath, program, ...flags.split(' '), '--json'));
}

function auto(flags = '-m 512 -n 512 -k 512 -i 41') {
  for (const row of bench(`-f fused --ranks 2 --schedule auto ${flags}`)) {
    if (row.schedule !== 'auto') continue;
    console.log(`${row.function}: ${row.chosen}, ${(1 / row.speedup).toFixed(3)} of bulk's time`);
  }
}

function mpi() {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-allreduce-'));
  try {
    const peer = join(folder, 'allreduce');
    run('mpicc.openmpi', '-O2', pathOf('allreduce.c'), '-o', peer);
    const ratios = Array.from({ length: 21 }, () => {
      const c = Number(run(...MPIRUN, peer, String(2 ** 24), '31'));
      const [{ us }] = bench('-f all_reduce -b 16M -i 31 -j 5', MPIRUN);
      console.log(`C ${c.toFixed(0)} us, ours ${us.toFixed(0)} us`);
      return us / c;
    });
    console.log(`16 MiB allReduce: ${median(ratios).toFixed(3)} of C's time`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What the model takes for a veth link between two namespaces. `cpuPerByte` is fitted at 2048³. */
const VETH = { latency: 50e-6, overhead: 20e-6, cpuPerByte: 1.8e-9 };
/** Of a link's rate, with 9,000-byte frames. */
const PAYLOAD_SHARE = 0.99;

/** m = n = k = `side`. By default, the link's rate makes communication take as long as compute. */
function link(side = '2048', megabits = undefined) {
  const flags = `-f all_gather_gemm,gemm_reduce_scatter -m ${side} -n ${side} -k ${side} -j 1`;
  const bytes = 4 * side ** 2;
  const balanced = () => {
    const [{ compute_us }] = bench(`${flags} --schedule bulk -i 5`, [pathOf('link.sh'), '5000']);
    return Math.round((8 * bytes) / 2 / compute_us);
  };
  const rate = Number(megabits ?? balanced());
  const rows = bench(`${flags} --schedule chunked,fused -i 9`, [pathOf('link.sh'), String(rate)]);
  const bandwidth = (PAYLOAD_SHARE * rate * 1e6) / 8;
  console.log(`${side}³ over ${rate} Mbit/s`);
  for (const row of rows) {
    const { compute_us } = rows.find((other) => other.function === row.function);
    const model = predict({ ranks: 2, compute: compute_us / 1e6, bytes, bandwidth, ...VETH });
    const ms = (us) => `${(us / 1000).toFixed(1)} ms`;
    console.log(
      `${row.function} ${row.schedule}: ${ms(row.us)} (model ${ms(model[row.schedule] * 1e6)}, ` +
        `compute ${ms(row.compute_us)}), ${row.speedup.toFixed(2)}× bulk, ` +
        `overlap efficiency ${row.overlap_efficiency.toFixed(2)}`,
    );
  }
}

/** The first layer of GPT-3's MLP, on ranks of 1 TFLOPS with 25 Gbit/s links. Nothing is measured. */
function model() {
  const [m, n, k] = [65536, 49152, 12288];
  const cluster = { bandwidth: 25e9 / 8, latency: 10e-6, overhead: 20e-6, cpuPerByte: 0.1e-9 };
  console.log('ranks  compute s  bulk s  chunked s  fused s  speed-up');
  for (const ranks of [8, 16, 32, 64, 128, 256, 512, 1024]) {
    const compute = (2 * m * n * k) / ranks / 1e12;
    const tiles = Math.min(8, Math.ceil(m / ranks / 48));
    const { bulk, chunked, fused } = predict({
      ranks,
      compute,
      bytes: 4 * m * k,
      tiles,
      ...cluster,
    });
    const cells = [compute, bulk, chunked, fused, bulk / Math.min(chunked, fused)];
    const widths = [11, 8, 11, 9, 10];
    console.log(
      String(ranks).padStart(5) +
        cells.map((cell, i) => cell.toFixed(2).padStart(widths[i])).join(''),
    );
  }
}

const put = () => process.stdout.write(run(process.execPath, pathOf('put.js')));

const targets = { put, auto, mpi, link, model };
const [name, ...args] = process.argv.slice(2);
if (Object.hasOwn(targets, name)) targets[name](...args);
else {
  console.error(`usage: targets.js ${Object.keys(targets).join(' | ')}`);
  process.exitCode = 2;
}
