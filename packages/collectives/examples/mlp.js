// A tensor-parallel MLP, y = gelu(x Uᵀ) Dᵀ, with the bulk schedule and with the fused one.
//
//   node mlp.js                 two ranks on threads
//   mpirun -n 4 node mlp.js     four ranks over MPI
//
// Each rank has some of the tokens, and some of the hidden units: those rows of U and columns of D.
import { init, isLaunched, launch } from '@rocjs/collectives';
import { linear } from '@rocjs/hipblaslt';

const [TOKENS, WIDTH, HIDDEN] = [768, 256, 1024];
const REPEATS = 5;

/** Some rows and columns of a made-up matrix. */
function block(seed, rows, columns) {
  const shape = [rows.end - rows.start, columns.end - columns.start];
  const data = new Float32Array(shape[0] * shape[1]).map((_, i) => {
    const [row, column] = [rows.start + Math.floor(i / shape[1]), columns.start + (i % shape[1])];
    return (((seed * row + 7) * (column + seed)) % 101) / 500 - 0.1;
  });
  return { data, shape };
}

function layers(units) {
  const width = { start: 0, end: WIDTH };
  return {
    up: linear(block(3, units, width), { activation: 'gelu' }),
    down: linear(block(5, width, units)),
  };
}

async function main() {
  const world = await init();
  const x = block(11, world.shard(TOKENS), { start: 0, end: WIDTH });
  const { up, down } = layers(world.shard(HIDDEN));

  // To check against: this rank's tokens through the undivided layers.
  const whole = layers({ start: 0, end: HIDDEN });
  const expected = whole.down.run(whole.up.run(x)).data;

  for (const schedule of ['bulk', 'fused']) {
    let y;
    let best = Number.POSITIVE_INFINITY;
    for (let i = 0; i < REPEATS; i++) {
      await world.barrier();
      const start = performance.now();
      const hidden = await world.allGatherGemm(x, up, { schedule }); // all tokens, own units
      y = await world.gemmReduceScatter(hidden, down, { schedule }); // own tokens, summed over all units
      best = Math.min(best, performance.now() - start);
    }
    const own = y.data.reduce(
      (worst, value, i) => Math.max(worst, Math.abs(value - expected[i])),
      0,
    );
    const [error, time] = await world.allReduce(Float64Array.of(own, best), 'max');
    if (!(error < 1e-4)) throw new Error(`the ${schedule} result is off by ${error}`);
    if (world.rank > 0) continue;
    const job = `${world.size} ranks on ${world.transport}`;
    console.log(`${schedule}, ${job}: ${time.toFixed(1)} ms, error ${error.toExponential(1)}`);
  }
}

await (isLaunched() ? main() : launch(2, import.meta.url));
