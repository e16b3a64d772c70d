// Preloaded with --require, this puts a fault into hipblaslt's matmul.
const hip = require('@rocjs/hip-runtime');
const lt = require('@rocjs/hipblaslt');

const { matmul } = lt;

function poke(array, offset, value) {
  if (ArrayBuffer.isView(array)) array[offset] = value;
  else hip.memcpy(array.subarray(offset, offset + 1), Float32Array.of(value));
}

const before = {
  scale: (desc) => Object.assign(desc, { cScale: null }),
  activation: (desc) => Object.assign(desc, { epilogue: 'gelu_erf_bias' }),
};
const after = {
  last: (_, D) => poke(D, D.length - 1, 1),
  padding: (_, D, { rows }) => poke(D, rows, 1),
  device: (_, D) => ArrayBuffer.isView(D) || poke(D, 0, 1),
  aux: ({ aux }) => poke(aux, 2, 1),
  amax: ({ amaxD }) => poke(amaxD, 0, 1),
  bias: ({ bias }) => poke(bias, 3, 1),
};

lt.matmul = (handle, desc, ...rest) => {
  before[process.env.FAULT]?.(desc);
  matmul(handle, desc, ...rest);
  after[process.env.FAULT]?.(desc, rest[8], rest[9]);
};
