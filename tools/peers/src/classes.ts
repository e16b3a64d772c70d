import { type Case, cases } from './case.js';

const shape = (m: number, n: number, k: number, transposes = 'NN') => ({
  transA: transposes.charAt(0),
  transB: transposes.charAt(1),
  m,
  n,
  k,
});
const cubes = (sizes: number[], transposes?: string) =>
  sizes.map((size) => shape(size, size, size, transposes));

/** The benchmark's cases. Each class gets a geometric mean of its own. */
export const classes: Readonly<Record<string, readonly Case[]>> = {
  tiny: cases('gemm', 's d', cubes([4, 8, 13, 32])),
  medium: cases('gemm', 's d', cubes([64, 127, 256, 512])),
  large: [
    ...cases('gemm', 's d c z', cubes([1024, 2048])),
    ...['NT', 'TN', 'TT'].flatMap((pair) => cases('gemm', 's', cubes([1024, 2048], pair))),
  ],
  skinny: cases('gemm', 's', [
    shape(3072, 1, 768),
    shape(3072, 8, 768),
    shape(3072, 8, 768, 'TN'),
    shape(3072, 128, 768),
    shape(8, 3072, 768),
    shape(37, 1531, 384),
  ]),
};
