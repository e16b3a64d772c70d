// Preloaded into every rank: spoils the last element of each sum of f32 that rank 1 makes.
const { workerData } = require('node:worker_threads');

if (workerData?.rocjsCollectivesSeat.rank === 1) {
  const target = `${process.platform}-${process.arch}`;
  const addon = require(`../../../packages/collectives/prebuilds/${target}/collectives.node`);
  const { reduce } = addon;
  addon.reduce = (total, term, type, op) => {
    reduce(total, term, type, op);
    const last = total.byteOffset + total.byteLength - 4;
    if (type === 0) new Float32Array(total.buffer, last, 1)[0] += 0.001;
  };
}
