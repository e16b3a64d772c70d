import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { describe, expect, test } from 'vitest';

const tensor = (shape: number[], ...values: number[]) => ({
  data: Float32Array.from(values),
  shape,
});
const wave = (...shape: number[]) => ({
  data: new Float32Array(shape.reduce((a, b) => a * b)).map((_, i) => Math.sin(i * i + 1)),
  shape,
});
const detach = ({ buffer }: Float32Array) =>
  structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });

const weights = () => tensor([3, 2], 1, 2, 3, 4, -5, -6);
const small = () => lt.linear(weights(), { bias: Float32Array.of(10, 20, 0), activation: 'relu' });
const x = () => tensor([2, 2], 1, 1, 0, -1);
const y = () => tensor([2, 3], 13, 27, 0, 8, 16, 6);

describe.each(['run', 'runAsync'] as const)('%s', (method) => {
  test('applies the weights, the bias and the activation', async () => {
    expect(await small()[method](x())).toEqual(y());
  });

  test.each([[[2]], [[4, 1, 2]], [[0, 2]]])('keeps the leading sides of %j', async (shape) => {
    const result = await small()[method](wave(...shape));
    expect(result.shape).toEqual([...shape.slice(0, -1), 3]);
    expect(result.data.length).toBe(wave(...shape).data.length * 1.5);
  });

  test('writes to an output given in any of the four ways', async () => {
    const { data, shape } = wave(2, 3);
    for (const given of [data, { data, shape }, { output: data }, { output: { data, shape } }]) {
      data.fill(Number.NaN);
      expect((await small()[method](x(), given)).data).toBe(data);
      expect(data).toEqual(y().data);
    }
  });

  test('leaves the rest of a longer output alone', async () => {
    const output = new Float32Array(7).fill(-1);
    expect(await small()[method](x(), output)).toEqual(y());
    expect([...output]).toEqual([...y().data, -1]);
  });

  test('adds the residual after the activation', async () => {
    const { data } = await small()[method](x(), { residual: new Float32Array(6).fill(-1) });
    expect([...data]).toEqual([12, 26, -1, 7, 15, 5]);
  });

  test.each([0, 5])('takes an output %i elements into x and the residual', async (shift) => {
    const layer = lt.linear(wave(100, 100));
    const memory = wave(2000 + shift).data;
    const input = { data: memory.subarray(0, 2000), shape: [20, 100] };
    const expected = layer.run(input, { residual: input });
    const output = shift === 0 ? input.data : memory.subarray(shift);
    expect(await layer[method](input, { output, residual: input })).toEqual(expected);
  });

  test.each([
    [wave(2, 3), {}, 'x must have shape [..., 2] for weights of shape [3, 2], got [2, 3]'],
    [tensor([2, 2], 1), {}, 'x.data must have 4 elements for shape [2, 2], got Float32Array(1)'],
    [{ data: [1, 2], shape: [2] }, {}, 'x.data must be a Float32Array, got Array(2)'],
    [tensor([-1, 2]), {}, 'x.shape[0] must be a whole number, got -1'],
    [x().data, {}, 'x must be { data, shape }, got Float32Array(4)'],
    [x(), wave(3, 2), 'output must have shape [2, 3], got [3, 2]'],
    [
      x(),
      wave(5).data,
      'output must have at least 6 elements for shape [2, 3], got Float32Array(5)',
    ],
    [x(), { residual: wave(2, 2) }, 'residual must have shape [2, 3], got [2, 2]'],
    [x(), { out: y() }, "an option must be one of output, residual, got 'out'"],
  ])('refuses bad arguments (%#)', async (input, options, message) => {
    await expect(async () => small()[method](input as never, options)).rejects.toMatchObject({
      status: 'invalid_value',
      message: `linear.${method}: ${message}`,
    });
  });
});

test.each([
  ['gelu', -0.158808],
  ['gelu_erf', -0.158655],
  ['silu', -0.268941],
  ['none', -1],
] as const)('%s at -1 is %f', (activation, expected) => {
  const { data } = lt.linear(tensor([1, 1], 1), { activation }).run(tensor([1], -1));
  expect(data[0]).toBeCloseTo(expected, 5);
});

test.each([
  ['f32', 4, [127, 3.2578125]],
  ['bf16', 2, [127, 3.25]],
  ['int8', 1, [127, 3]],
] as const)('%s weights take %i bytes each, and round as they should', (format, bytes, row) => {
  // The second output is 1024 times smaller, and has a scale of its own.
  const w = tensor([2, 2], 127, 3.2578125, 127 / 1024, 3.2578125 / 1024);
  const { data } = lt.linear(w, { weights: format }).run(tensor([2, 2], 1, 0, 0, 1));
  expect([...data]).toEqual(row.flatMap((value) => [value, value / 1024]));
  const { byteLength } = lt.linear(wave(96, 1000), { weights: format });
  expect(byteLength / 96_000).toBeCloseTo(bytes, 1);
});

test('a layer keeps its own copy of the weights and the bias', () => {
  const [w, bias] = [weights(), Float32Array.of(10, 20, 0)];
  const layer = lt.linear(w, { bias, activation: 'relu' });
  detach(w.data);
  bias.fill(0);
  expect(layer.run(x())).toEqual(y());
});

test('runs under way survive the loss of their input and of the layer', async () => {
  const layer = lt.linear(wave(300, 200), { activation: 'gelu' });
  const inputs = [300, 1, 50, 7].map((rows) => wave(rows, 200));
  const expected = inputs.map((input) => layer.run(input));
  const runs = inputs.map((input) => layer.runAsync(input));
  for (const { data } of inputs) detach(data);
  layer.dispose();
  expect(await Promise.all(runs)).toEqual(expected);
  expect(() => layer.run(wave(200))).toThrow('linear.run: the layer has been disposed');
});

test('an output that is detached during a run is an error', async () => {
  const output = new Float32Array(6);
  const run = small().runAsync(x(), output);
  detach(output);
  await expect(run).rejects.toThrow('output must be a Float32Array, got a detached Float32Array');
});

test('a device array is not taken for data', () => {
  const data = hip.malloc('f32', 2) as never;
  expect(() => small().run({ data, shape: [2] })).toThrow('got DeviceArray<f32>(2)');
});

test.each([
  [wave(6), {}, 'weights must have shape [outputs, inputs], both at least 1, got [6]'],
  [wave(0, 2), {}, 'both at least 1, got [0, 2]'],
  [
    weights(),
    { bias: wave(2).data },
    'bias must have 3 elements for shape [3], got Float32Array(2)',
  ],
  [weights(), { activation: 'tanh' }, /activation must be .*gelu_erf.*got 'tanh'/],
  [weights(), { weights: 'f16' }, /options.weights must be .*int8.*got 'f16'/],
  [weights(), { activaton: 'relu' }, "one of bias, activation, weights, got 'activaton'"],
])('linear refuses bad arguments (%#)', (w, options, message) => {
  expect(() => lt.linear(w, options as never)).toThrow(message);
});
