import type { Coefficient } from '../case/problem.js';
import type { Claim } from '../check/claim.js';
import { Matrix } from '../check/matrix.js';
import type { Reference } from './reference.js';

type Complex = readonly [re: number, im: number];
type Vectors = Record<'x' | 'y', Matrix> & Record<'incx' | 'incy', number>;
type Scaled = Vectors & { alpha: Coefficient };

const complex = (value: Coefficient): Complex => (typeof value === 'number' ? [value, 0] : value);
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const size = ([re, im]: Complex) => Math.abs(re) + Math.abs(im);

function column(values: readonly Coefficient[]): Matrix {
  const matrix = new Matrix(values.length, 1, true);
  for (const [i, value] of values.entries()) matrix.set(i, 0, value);
  return matrix;
}

function equals(name: string, actual: Matrix, ...values: Coefficient[]): Claim {
  return { name, actual, expected: [[1, column(values)]] };
}

/** A measure of each element of a routine's only vector, which is empty unless incx is positive. */
function measured({ x, incx }: Vectors, measure: (re: number, im: number) => number): Float64Array {
  const values = new Float64Array(incx > 0 ? x.rows : 0);
  for (let i = 0; i < values.length; i++) values[i] = measure(x.re[i] as number, x.im?.[i] ?? 0);
  return values;
}

const sizesOf = (inputs: Vectors) => measured(inputs, (re, im) => Math.abs(re) + Math.abs(im));

/** Kahan's sum: in a long one of like terms, plain rounding errors do not cancel. */
function sumOf(terms: Float64Array): number {
  let [sum, lost] = [0, 0];
  for (const term of terms) {
    const next = sum + (term + lost);
    lost = term + lost - (next - sum);
    sum = next;
  }
  return sum;
}

/** That `result` is `value`, up to the rounding of a sum of `count` positive terms. */
function isSum(result: Matrix, value: number, count: number): Claim[] {
  return [{ ...equals('result', result, value), norm: (value * Math.sqrt(count)) / 5 }];
}

/** What x and y each become, as coefficients of the old x and y. */
type Mixing = Partial<Record<'x' | 'y', readonly [Coefficient, Coefficient]>>;

/** With an increment of 0, each step starts from what the last one left in that vector. */
function mixInOrder(inputs: Vectors, outputs: Record<'x' | 'y', Matrix>, mixing: Mixing): Claim[] {
  const names = Object.keys(mixing) as ('x' | 'y')[];
  const state = { x: [] as Complex[], y: [] as Complex[] };
  const at = (name: 'x' | 'y', i: number) => (inputs[`inc${name}`] === 0 ? 0 : i);
  const now = (name: 'x' | 'y', i: number) => state[name][at(name, i)] ?? inputs[name].get(i);
  let norm = 0;
  for (let i = 0; i < inputs.x.rows; i++) {
    const [x, y] = [now('x', i), now('y', i)];
    for (const name of names) {
      const [ofX = 0, ofY = 0] = mixing[name] ?? [];
      const term = (factor: Coefficient, value: Complex) =>
        factor === 0 ? complex(0) : times(complex(factor), value);
      const [p, q] = [term(ofX, x), term(ofY, y)];
      state[name][at(name, i)] = [p[0] + q[0], p[1] + q[1]];
      norm += size(p) + size(q);
    }
  }
  return names.map((name) => {
    const values = Array.from({ length: inputs.x.rows }, (_, i) => now(name, i));
    return { name, actual: outputs[name], expected: [[1, column(values)]], norm };
  });
}

/** A routine that replaces each pair (x[i], y[i]) by linear combinations of it. */
function mixes<Inputs extends Vectors>(
  mixingOf: (inputs: Inputs) => Mixing,
): Reference<Inputs, 'x' | 'y'> {
  return {
    claims(inputs, outputs) {
      const mixing = mixingOf(inputs);
      if ((mixing.x && inputs.incx === 0) || inputs.incy === 0)
        return mixInOrder(inputs, outputs, mixing);
      return Object.entries(mixing).map(([name, [ofX, ofY]]) => ({
        name,
        actual: outputs[name as 'x' | 'y'],
        expected: [
          [ofX, inputs.x],
          [ofY, inputs.y],
        ],
      }));
    },
  };
}

export const axpy = mixes(({ alpha }: Scaled) => ({ y: [alpha, 1] }));
export const copy = mixes(() => ({ y: [1, 0] }));
export const swap = mixes(() => ({ x: [0, 1], y: [1, 0] }));

export const rot = mixes(({ c, s }: Vectors & Record<'c' | 's', Coefficient>) => {
  const [[cosine], [re, im]] = [complex(c), complex(s)];
  return { x: [cosine, s], y: [[-re, im], cosine] };
});

/** For each flag of a modified rotation, the entries of H that it implies, by columns. */
const implied: Record<number, (number | undefined)[]> = {
  [-2]: [1, 0, 0, 1],
  [-1]: [],
  0: [1, undefined, undefined, 1],
  1: [undefined, -1, 1, undefined],
};

function rotationOf({ re: param }: Matrix) {
  const entry = (i: number) => implied[param[0] as number]?.[i] ?? (param[i + 1] as number);
  return { h11: entry(0), h21: entry(1), h12: entry(2), h22: entry(3) };
}

type Modified = Vectors & { param: Matrix };

export const rotm: Reference<Modified, 'x' | 'y'> = {
  ...mixes(({ param }: Modified) => {
    const { h11, h21, h12, h22 } = rotationOf(param);
    return { x: [h11, h12], y: [h21, h22] };
  }),
  prepare({ x, param }, random) {
    const flag = ((x.rows + Math.floor(random() * 4)) % 4) - 2;
    param.re[0] = flag;
    for (let i = 0; i < 4; i++)
      param.re[i + 1] = implied[flag]?.[i] === undefined ? random() - 0.5 : Number.NaN;
  },
};

export const scal: Reference<Scaled, 'x'> = {
  claims: ({ alpha, x }, outputs) => [{ name: 'x', actual: outputs.x, expected: [[alpha, x]] }],
};

function product(transpose: string): Reference<Vectors, 'result'> {
  return {
    claims: ({ x, y }, { result }) => [
      { name: 'result', actual: result, expected: [[1, x.op(transpose), y]] },
    ],
  };
}

export const dot = product('T');
export const dotc = product('C');

export const asum: Reference<Vectors, 'result'> = {
  claims: (inputs, { result }) => isSum(result, sumOf(sizesOf(inputs)), inputs.x.rows),
};

export const nrm2: Reference<Vectors, 'result'> = {
  claims(inputs, { result }) {
    const squares = measured(inputs, (re, im) => re * re + im * im);
    return isSum(result, Math.sqrt(sumOf(squares)), squares.length);
  },
};

/** Sums |re| + |im| that differ by a rounding error may tie, so size and position are two claims. */
function search(better: (a: number, b: number) => number): Reference<Vectors, 'result'> {
  return {
    claims(inputs, { result }) {
      const sizes = sizesOf(inputs);
      const best = sizes.reduce((a, b) => better(a, b), sizes[0] ?? 0);
      const firstOf = (value: number) => sizes.findIndex((other) => Object.is(other, value)) + 1;
      const chosen = sizes[(result.re[0] as number) - 1] ?? Number.NaN;
      const close = inputs.x.im !== undefined && Math.abs(chosen - best) < 2 ** -23 * best;
      const offset = (result.re[0] as number) - firstOf(close ? chosen : best);
      const claims = [equals('result less the right position', column([offset]), 0)];
      return close ? [...claims, equals('the size at result', column([chosen]), best)] : claims;
    },
  };
}

export const iamax = search(Math.max);
export const iamin = search(Math.min);

export const rotg: Reference<Record<'a' | 'b', Matrix>, 'a' | 'b' | 'c' | 's'> = {
  claims(inputs, outputs) {
    const [a, b] = [inputs.a.get(0), inputs.b.get(0)];
    const real = inputs.a.im === undefined;
    const [sizeA, sizeB] = [Math.hypot(...a), Math.hypot(...b)];
    const norm = Math.hypot(sizeA, sizeB);
    // r points along a, or in the real case along the larger of the two.
    const along = real && sizeB >= sizeA ? b : a;
    const phase = size(along) === 0 ? complex(1) : times(along, [1 / Math.hypot(...along), 0]);
    const c = sizeB === 0 ? 1 : times(phase, [a[0] / norm, -a[1] / norm])[0];
    const s = sizeB === 0 ? complex(0) : times(phase, [b[0] / norm, -b[1] / norm]);
    const code = sizeA > sizeB || sizeB === 0 ? s : c === 0 ? 1 : 1 / c;
    return [
      equals('a', outputs.a, times(phase, [norm, 0])),
      equals('b', outputs.b, real ? code : b),
      equals('c', outputs.c, c),
      equals('s', outputs.s, s),
    ];
  },
};

type Weighted = 'd1' | 'd2' | 'x1' | 'param';

export const rotmg: Reference<Record<Weighted | 'y1', Matrix>, Weighted> = {
  prepare({ d1, d2 }, random) {
    // Positive weights, and some far enough from 1 to be rescaled.
    for (const d of [d1, d2]) d.re[0] = 2 ** (60 * random() - 30);
  },
  claims(inputs, outputs) {
    const value = ({ re }: Matrix) => re[0] as number;
    const square = (...entries: number[]) => {
      const matrix = new Matrix(2, 2, false);
      matrix.re.set(entries);
      return matrix;
    };
    const { h11, h21, h12, h22 } = rotationOf(outputs.param);
    const [d1, d2] = [value(outputs.d1), value(outputs.d2)];
    const H = square(h11, h21, h12, h22);
    const kept = [1, 2, 3, 4].filter((i) => implied[value(outputs.param)]?.[i - 1] !== undefined);
    return [
      {
        name: 'H (x1, y1)',
        actual: column([value(outputs.x1), 0]),
        expected: [[1, H, column([value(inputs.x1), value(inputs.y1)])]],
      },
      {
        name: 'the old weights',
        actual: square(value(inputs.d1), 0, 0, value(inputs.d2)),
        expected: [[1, H.op('T'), square(d1 * h11, d2 * h21, d1 * h12, d2 * h22)]],
      },
      equals(
        'the unused part of param',
        column(kept.map((i) => outputs.param.get(i))),
        ...kept.map((i) => inputs.param.get(i)),
      ),
    ];
  },
};
