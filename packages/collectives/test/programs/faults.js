// Ways for a job of three ranks to go wrong. Rank 1 is the odd one out. `status` and `message` are
// what rank 0 must be told. On threads, `launch` is why the job fails although the ranks catch that.
const floats = (length) => new Float32Array(length);
const matrix = (rows, columns) => ({ data: floats(rows * columns), shape: [rows, columns] });
const reduce = (world) => world.allReduce(floats(4));

export const faults = {
  throws: {
    odd() {
      setTimeout(() => {
        throw new RangeError('out of cheese');
      }, 50);
    },
    others: reduce,
    status: 'rank_failed',
    message: /rank 1 threw: out of cheese/,
    launch: /rank 1 threw: out of cheese/,
  },
  exits: {
    odd: () => process.exit(3),
    others: (world) => world.receive(floats(1), 2 - world.rank),
    status: 'rank_failed',
    message: /rank 1 exited with status 3/,
    launch: /rank 1 exited with status 3/,
  },
  'returns early': {
    odd() {},
    others: reduce,
    status: 'rank_failed',
    message: /rank 1 ended without/,
  },
  'calls another operation': {
    odd: (world) => world.barrier(),
    others: reduce,
    status: 'mismatch',
    message: /rank 0 called allReduce\(4 f32, sum\), but rank 1 called barrier\(\)/,
  },
  'has another shape': {
    odd: (world) => world.gemmReduceScatter(matrix(6, 2), matrix(4, 2)),
    others: (world) => world.gemmReduceScatter(matrix(6, 2), matrix(5, 2)),
    status: 'mismatch',
    message: /n = 5.*n = 4/,
  },
  'has a bad argument': {
    odd: (world) => world.allReduce(null),
    others: reduce,
    status: 'mismatch',
    message: /rank 1 called allReduce with a bad argument/,
  },
  'sends another length': {
    odd: (world) => world.send(floats(3), 0),
    others: (world) => (world.rank ? undefined : world.receive(floats(2), 1)),
    status: 'mismatch',
    message: /rank 1 sent 3 f32, but rank 0 called receive\(2 f32\)/,
  },
  'loses its array': {
    async odd(world) {
      const data = floats(4);
      const call = world.allReduce(data);
      await world.receive(floats(0), 0);
      structuredClone(data.buffer, { transfer: [data.buffer] });
      await world.send(floats(0), 0);
      await call;
    },
    async others(world) {
      if (world.rank === 0) await world.send(floats(0), 1).then(() => world.receive(floats(0), 1));
      await reduce(world);
    },
    status: 'rank_failed',
    message: /rank 1 failed: allReduce/,
  },
  'waits for a message': {
    odd: (world) => world.receive(floats(1), 0),
    others: reduce,
    status: 'deadlock',
    message: /every rank is waiting or has ended/,
  },
  'never signals': {
    odd: (world) => world.tileFlags(1),
    others: async (world) => (await world.tileFlags(1)).wait(0),
    status: 'deadlock',
    message: /waits for tile 0/,
  },
  'is late': {
    timeout: 0.2,
    odd: () => new Promise((resolve) => setTimeout(resolve, 1500)),
    others: (world) => (world.rank ? undefined : world.receive(floats(1), 1)),
    status: 'timeout',
    message: /gives up after 0.2 s/,
  },
};
