// Behaviours that hold in a world of any size, on either transport. Every rank runs each in turn.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as hip from '@rocjs/hip-runtime';
import { linear } from '@rocjs/hipblaslt';

const range = (length, at = (i) => i) => Array.from({ length }, (_, i) => at(i));
const next = ({ rank, size }) => (rank + 1) % size;
const previous = ({ rank, size }) => (rank + size - 1) % size;
const tensor = (shape, at = () => 1) => ({
  data: Float32Array.from(
    range(
      shape.reduce((a, b) => a * b),
      at,
    ),
  ),
  shape,
});

async function refuses(call, message) {
  await assert.rejects(async () => call(), {
    name: 'CollectivesError',
    status: 'invalid_value',
    message,
  });
}

export const cases = {
  async 'a put has arrived by its signal, whatever becomes of its source'(world) {
    const inbox = await world.malloc('f64', 100_000);
    const ready = await world.malloc('u64', 2);
    const source = new Float64Array(99_999).fill(world.rank + 1);
    world.putSignal(inbox.subarray(1), source, ready, 1, 2n ** 63n, next(world));
    source.fill(-1);
    assert.equal(await world.waitUntil(ready, 1, '>', 0n), 2n ** 63n);
    assert.deepEqual(inbox, new Float64Array(100_000).fill(previous(world) + 1, 1));
    assert.equal(ready[0], 0n);
  },

  async 'puts to one place take effect in order, and a barrier completes them'(world) {
    const array = await world.malloc('i32', 50_000);
    for (const [value, length] of [
      [1, 50_000],
      [2, 3],
      [3, 2000],
      [4, 1],
    ]) {
      world.put(array, new Int32Array(length).fill(value), next(world));
    }
    await world.barrier();
    const seen = await world.get(new Int32Array(50_000), array, previous(world));
    assert.deepEqual(seen, new Int32Array(50_000).fill(1).fill(3, 0, 2000).fill(4, 0, 1));
  },

  async 'atomic additions lose nothing, and each gets another value'(world) {
    const counter = await world.malloc('i32', 1);
    const got = await Promise.all(range(50, () => world.atomic('add', counter, 0, 1, 0)));
    const all = await world.allGather(Int32Array.from(got));
    assert.deepEqual([...all.sort()], range(50 * world.size));
  },

  async 'each atomic changes its own element and gives the old value'(world) {
    const words = await world.malloc('i64', 3);
    const reals = await world.malloc('f32', 3);
    const steps = [
      ['exchange', 12n, 0n],
      ['or', 3n, 12n],
      ['and', 6n, 15n],
      ['xor', 5n, 6n],
      ['min', -9n, 3n],
      ['max', 4n, -9n],
      ['add', 1n, 4n],
    ];
    for (const [op, value, old] of steps) {
      assert.equal(await world.atomic(op, words, 1, value, next(world)), old, op);
    }
    assert.equal(await world.compareExchange(words, 1, 4n, 7n, next(world)), 5n);
    assert.equal(await world.compareExchange(words, 1, 5n, 8n, next(world)), 5n);
    await world.atomic('add', reals, 1, 1.5, next(world));
    assert.equal(await world.atomic('min', reals, 1, -0.25, next(world)), 1.5);
    await world.barrier();
    assert.deepEqual([...words, ...reals], [0n, 8n, 0n, 0, -0.25, 0]);
  },

  async 'tile flags count notices, and can be used again'(world) {
    const flags = await world.tileFlags(4);
    const rows = await world.malloc('f32', world.size);
    for (const round of [1, 2]) {
      const own = rows.subarray(world.rank, world.rank + 1).fill(round * world.rank);
      flags.put(3, own, own, 'others');
      await flags.wait(3, world.size - 1);
      assert.deepEqual(
        [...rows],
        range(world.size, (rank) => round * rank),
      );
      flags.notify(0, 'others');
      await flags.wait(0, world.size - 1);
    }
    await flags.free();
    await refuses(() => flags.notify(0, 0), /live symmetric memory/);
  },

  async 'a rank that computes still serves gets'(world) {
    const array = await world.malloc('i32', 2);
    array[0] = 7;
    await world.barrier();
    if (world.rank === 0) while (Atomics.load(array, 1) < world.size - 1);
    else {
      assert.equal((await world.get(new Int32Array(1), array, 0))[0], 7);
      world.signal(array, 1, 1, 0, 'add');
    }
  },

  async 'messages are matched by tag and then by order'(world) {
    const first = world.receive(new Int16Array(1), previous(world), 5);
    const second = world.receive(new Int16Array(1), previous(world), 5);
    await world.send(Float32Array.of(0.5), next(world));
    for (const value of [1, 2]) await world.send(Int16Array.of(value), next(world), 5);
    assert.deepEqual([(await second)[0], (await first)[0]], [2, 1]);
    assert.deepEqual(
      await world.receive(new Float32Array(1), previous(world)),
      Float32Array.of(0.5),
    );
  },

  async 'integers of every width wrap, and compare by their sign'({ rank, size, allReduce }) {
    const ops = {
      sum: (a, b) => a + b,
      product: (a, b) => a * b,
      min: (a, b) => (b - a < 0n ? b : a),
      max: (a, b) => (b - a > 0n ? b : a),
    };
    for (const Kind of [
      Int8Array,
      Uint8Array,
      Int16Array,
      Uint16Array,
      Int32Array,
      Uint32Array,
      BigInt64Array,
      BigUint64Array,
    ]) {
      const bits = BigInt(8 * Kind.BYTES_PER_ELEMENT);
      const make = (values) =>
        Kind.from(values, (v) => (bits === 64n ? v : Number(BigInt.asIntN(32, v))));
      const of = (r) => make(range(130, (i) => 2n ** (bits - 1n) - 2n + BigInt(r * (i % 5))));
      for (const [op, combine] of Object.entries(ops)) {
        const all = range(size, of);
        const expected = range(130, (i) => all.map((own) => BigInt(own[i])).reduce(combine));
        assert.deepEqual(await allReduce(of(rank), op), make(expected), `${Kind.name} ${op}`);
      }
    }
  },

  async 'min and max keep a NaN from any rank'({ rank, size, allReduce }) {
    for (const op of ['min', 'max']) {
      const values = Float64Array.from(range(size, (i) => (i === rank ? Number.NaN : i)));
      assert.ok((await allReduce(values, op)).every(Number.isNaN));
    }
  },

  async 'narrow floats and complex numbers reduce as numbers'({ rank, size, allReduce }) {
    for (const [type, encode] of [
      ['f16', hip.toF16],
      ['bf16', hip.toBf16],
    ]) {
      assert.deepEqual(
        await allReduce(encode([1.5, -rank]), 'sum', { type }),
        encode([1.5 * size, -(size * (size - 1)) / 2]),
      );
      assert.deepEqual(await allReduce(encode([-1 - rank]), 'max', { type }), encode([-1]));
    }
    const power = range(size).reduce(([re, im]) => [re - 2 * im, 2 * re + im], [1, 0]);
    for (const [type, Kind] of [
      ['cf32', Float32Array],
      ['cf64', Float64Array],
    ]) {
      assert.deepEqual([...(await allReduce(Kind.of(1, 2), 'product', { type }))], power);
    }
  },

  async 'a long array is reduced to its end'({ rank, size, allReduce }) {
    const of = (factor) => new Int32Array(1_100_003).map((_, i) => i * factor);
    assert.deepEqual(await allReduce(of(rank + 1)), of((size * (size + 1)) / 2));
  },

  async 'calls that are not awaited run in order'({ rank, size, allReduce, broadcast }) {
    const values = Int32Array.of(rank + 1);
    await Promise.all([broadcast(values, size - 1), allReduce(values), allReduce(values)]);
    assert.equal(values[0], size ** 3);
  },

  async 'an input may be a part of the output'({ rank, size, allGather, allToAll }) {
    const all = new Int32Array(size).fill(rank);
    assert.deepEqual([...(await allGather(all.subarray(rank, rank + 1), all))], range(size));
    assert.deepEqual(
      [...(await allToAll(all, all))],
      range(size, () => rank),
    );
  },

  async 'a device input gives a device result, after the work queued on it'(world) {
    const input = hip.malloc('u8', world.rank);
    hip.memsetAsync(input, world.rank, undefined, hip.streamCreate());
    const { data, counts } = await world.allToAllv(
      input,
      range(world.size, (to) => (to ? 0 : world.rank)),
    );
    assert.deepEqual(
      counts,
      range(world.size, (from) => (world.rank ? 0 : from)),
    );
    assert.ok(data instanceof hip.DeviceArray);
    const host = new Uint8Array(data.length);
    hip.memcpy(host, data);
    assert.deepEqual(
      [...host],
      counts.flatMap((count) => range(count, () => count)),
    );
  },

  async 'a waiting rank leaves its event loop free'(world) {
    // Every rank waits while a timer, and nothing else, can release it. That is no deadlock.
    const message = world.receive(new Uint8Array(1), previous(world));
    await sleep(700);
    await world.send(Uint8Array.of(9), next(world));
    assert.equal((await message)[0], 9);
  },

  async 'a layer brings its bias and activation'({ rank, size, allGatherGemm }) {
    const layer = linear(tensor([2, 1]), { bias: Float32Array.of(10, -10), activation: 'relu' });
    const { data, shape } = await allGatherGemm(
      tensor([1, 1], () => rank),
      layer,
    );
    assert.deepEqual([shape, [...data]], [[size, 2], range(size).flatMap((r) => [r + 10, 0])]);
  },

  async 'bags take weights and means, and an empty one is zeros'({ rank, size, ...world }) {
    const table = {
      table: tensor([3, 1], (i) => 2 ** i),
      indices: Int32Array.of(2, 0),
      offsets: Int32Array.from(range(size + 1, (i) => (i ? 2 : 0))),
      weights: Float32Array.of(3, 2),
    };
    const { data } = await world.embeddingBagAllToAll(rank === size - 1 ? [table] : [], {
      mode: 'mean',
    });
    assert.deepEqual([...data], [rank === 0 ? 7 : 0]);
  },

  async 'attention survives scores that would overflow'({ rank, size, ...world }) {
    const inputs = {
      query: tensor([1, 1, 1], () => 1000),
      key: tensor([1, 1, 1], () => rank - 1),
      value: tensor([1, 1, 1], () => rank + 5),
    };
    for (const attention of [world.ringAttention, world.ulyssesAttention]) {
      assert.deepEqual([...(await attention(inputs)).data], [size + 4]);
    }
  },

  async 'auto starts with bulk, settles, and is the same on all ranks'(world) {
    const chosen = [];
    do {
      await world.gemmAllReduce(tensor([9, 4]), tensor([5, 4]));
      chosen.push(['bulk', 'chunked', 'fused'].indexOf(world.lastRun().schedule));
    } while (world.lastRun().tuning && chosen.length < 30);
    assert.deepEqual([chosen[0], world.lastRun().tuning], [0, false]);
    assert.deepEqual([...(await world.broadcast(Int32Array.from(chosen)))], chosen);
  },

  async 'bad arguments are named, and the world goes on'(world) {
    const { size } = world;
    const f = new Float32Array(2 * size);
    const shared = await world.malloc('i32', 2);
    const freed = await world.malloc('i32', 2);
    await world.free(freed);
    const detached = new Float32Array(2);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const [x, heads] = [tensor([2, 2]), tensor([1, 2, 2])];
    const disposed = linear(x);
    disposed.dispose();
    const bag = (indices, offsets) => [
      { table: x, indices: Int32Array.from(indices), offsets: Int32Array.from(offsets) },
    ];
    const table = [
      [
        () => world.allReduce([1]),
        /^allReduce: data must be a live TypedArray or DeviceArray, got Array\(1\)$/,
      ],
      [() => world.allReduce(detached), /got a detached Float32Array/],
      [
        () => world.allReduce(f, 'mean'),
        /op must be one of 'sum', 'product', 'min', 'max', got 'mean'/,
      ],
      [() => world.allReduce(f, 'min', { type: 'cf32' }), /cf32 has no min/],
      [() => world.allReduce(f, 'sum', { type: 'f16' }), /the type of data must be one of/],
      [() => world.broadcast(f, size), /root must be a whole number from 0/],
      [
        () => world.allGather(f, new Float32Array(1)),
        /output must have \d+ elements on rank 0, got 1/,
      ],
      [() => world.allGather(f, new Int32Array(1)), /output must be an array of f32/],
      [
        () =>
          world.allToAllv(
            f,
            range(size, () => 1),
          ),
        /the sum of counts must be/,
      ],
      [() => world.reduceScatter(f, 'sum', { count: [] }), /an option must be one of/],
      [() => world.send(f, -1), /to must be a whole number/],
      [() => world.receive(f, 0, -1), /tag must be a whole number/],
      [() => world.malloc('f33', 1), /type must be one of/],
      [() => world.free(shared.subarray(1)), /all that malloc gave/],
      [() => world.free(freed), /live symmetric memory/],
      [() => world.put(f, f, 0), /target must be live symmetric memory/],
      [() => world.put(shared, new Int32Array(3), 0), /source must be no longer than target/],
      [() => world.get(new Int32Array(3), shared, 0), /target must be no longer than source/],
      [() => world.signal(shared, 2, 1, 0), /index must be a whole number from 0 to 1, got 2/],
      [() => world.signal(shared, 0, 2 ** 31, 0), /value must be a number that fits in i32/],
      [() => world.atomic('add', shared, 0, 1n, 0), /got 1n/],
      [() => world.waitUntil(shared, 0, '=', 0), /comparison must be one of/],
      [
        () => world.allGatherGemm(x, tensor([2, 3])),
        /weights must have shape \[n, 2\], got \[2, 3\]/,
      ],
      [
        () => world.allGatherGemm({ data: f, shape: [1, 1] }, x),
        /x.data must be 1 elements of f32/,
      ],
      [() => world.allGatherGemm(x, disposed), /disposed/],
      [() => world.gemmAllReduce(x, x, { output: x.data }), /output must not overlap x.data/],
      [() => world.gemmAllReduce(x, x, { schedule: 'quick' }), /schedule must be one of/],
      [() => world.gemmAllReduce(x, x, { tile: 0 }), /tile must be a whole number of at least 1/],
      [
        () => world.embeddingBagAllToAll(bag([2], [0, 1])),
        /indices\[0\] must be a whole number from 0 to 1/,
      ],
      [() => world.embeddingBagAllToAll(bag([0], [1, 0, 1])), /offsets must never fall/],
      [
        () => world.moeDispatch(x, { expertCount: 2, topK: 1, experts: Int32Array.of(0, 2) }, null),
        /experts\[1\]/,
      ],
      [
        () => world.moeCombine(x, { offsets: [] }, f, null),
        /routing must be what moeDispatch gave/,
      ],
      [
        () =>
          world.ringAttention({ query: heads, key: tensor([1, 3, 2]), value: tensor([1, 3, 2]) }),
        /multiple/,
      ],
    ];
    for (const [call, message] of table) await refuses(call, message);
    await assert.rejects(world.malloc('f64', 2 ** 50), { status: 'alloc_failed' });
    assert.deepEqual(
      [...(await world.allReduce(f.fill(1)))],
      range(2 * size, () => size),
    );
  },
};
