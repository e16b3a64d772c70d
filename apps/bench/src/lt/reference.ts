// A matmul by its definition, in doubles, with a bound on the error of every output:
//
//   X = alpha alphaVector[i] aScale bScale op(A) op(B) + beta cScale C + bias[i]
//   Y = activation(X), or for a gradient X gelu'(aux)
//   D = dScale Y,  aux = auxScale X,  amaxD = max |Y|
import type { DataType } from '@rocjs/hipblaslt';
import { Mismatch } from '../check/check-claim.js';
import { formats } from '../data/formats.js';
import { activations, geluSlope, steepest } from './activations.js';
import type { Operand, View } from './operand.js';
import type { Operands } from './operands.js';
import type { Matmul } from './problem.js';

/** Compares stored numbers of one output with exact ones. */
class Comparison {
  largestError = 0;
  largestValue = 0;
  readonly #roundoff: number;
  readonly #absolute: number;
  readonly #low: number;
  readonly #high: number;
  readonly #saturates: boolean;

  constructor(
    readonly name: string,
    type: DataType,
  ) {
    const { roundoff, least, largest, saturates } = formats[type];
    const limit = { i8: 2 ** 7, i32: 2 ** 31 }[type as string];
    this.#roundoff = roundoff;
    this.#absolute = limit ? 0.5 : least / 2;
    this.#low = limit ? -limit : -largest;
    this.#high = limit ? limit - 1 : largest;
    this.#saturates = Boolean(limit || saturates);
  }

  /** Throws unless `got` is what some number within `slack` of `exact` rounds to. */
  check(got: number, exact: number, slack: number, i: number, j: number): void {
    const wanted = this.#saturates ? Math.min(Math.max(exact, this.#low), this.#high) : exact;
    const size = Math.abs(wanted);
    const error = Math.abs(got - wanted);
    const bound = slack + this.#roundoff * (size + slack) + this.#absolute;
    if (error <= bound) {
      if (error > this.largestError) this.largestError = error;
      if (size > this.largestValue) this.largestValue = size;
    } else if (!(got === wanted * Infinity && size + slack > this.#high)) {
      const within = bound.toPrecision(2);
      throw new Mismatch(`${this.name}(${i}, ${j}) is ${got}, expected ${wanted} within ${within}`);
    }
  }
}

/** The distinct rows of op(A) or columns of op(B), one after another. */
interface Lines {
  count: number;
  values: Float64Array;
}

function linesOf(operand: Operand, view: View, areRows: boolean, k: number): Lines {
  const side = areRows ? 'rows' : 'cols';
  const count = Math.min(operand.layout[side], operand.periods[side]);
  const { rowStep, columnStep } = view;
  const [lineStep, step] = areRows ? [rowStep, columnStep] : [columnStep, rowStep];
  const values = new Float64Array(count * k);
  for (let line = 0; line < count; line++) {
    for (let p = 0; p < k; p++) {
      values[line * k + p] = view.values[line * lineStep + p * step] as number;
    }
  }
  return { count, values };
}

/** Each sum of op(A) op(B), the sum of its terms' sizes, and how many roundings it may take. */
function productOf(a: Lines, b: Lines, k: number, unit: number) {
  const sums = new Float64Array(a.count * b.count);
  const sizes = new Float64Array(sums.length);
  const [x, y] = [a.values, b.values];
  for (let j = 0; j < b.count; j++) {
    for (let i = 0; i < a.count; i++) {
      let sum = 0;
      let size = 0;
      for (let p = 0; p < k; p++) {
        const term = (x[i * k + p] as number) * (y[j * k + p] as number);
        sum += term;
        size += Math.abs(term);
      }
      sums[i + j * a.count] = sum;
      sizes[i + j * a.count] = size;
    }
  }
  // Small integers add up exactly, and only scaling each block of a long sum rounds.
  const exact =
    x.every(Number.isInteger) && y.every(Number.isInteger) && sizes.every((s) => s * unit < 1);
  return { sums, sizes, roundings: exact ? k / 64 : k };
}

/** A scale's value for each of `count` rows or columns, times `factor`. */
function scalesOf(scale: Operand | undefined, count: number, factor = 1): Float64Array {
  const values = scale?.view().values ?? [1];
  return new Float64Array(count).map((_, i) => factor * (values[i % values.length] as number));
}

/** What the members of a batch add up to: the bias gradient and amax, each with its slack. */
interface Totals {
  sums: Float64Array;
  slacks: Float64Array;
  amax: number;
  amaxSlack: number;
}

/** The unit roundoff of the arithmetic; 0 in integers. */
function unitOf({ scaleType }: Matmul): number {
  if (scaleType === 'i32') return 0;
  // The reference's own doubles round as often as the library's.
  return scaleType === 'f64' ? 2 ** -52 : 2 ** -24;
}

function addLineSums(totals: Totals, { count, values }: Lines, k: number, unit: number): void {
  for (let i = 0; i < totals.sums.length; i++) {
    for (const value of values.subarray((i % count) * k, ((i % count) + 1) * k)) {
      (totals.sums[i] as number) += value;
      (totals.slacks[i] as number) += k * unit * Math.abs(value);
    }
  }
}

const at = ({ values, rowStep, columnStep }: View, i: number, j: number) =>
  values[i * rowStep + j * columnStep] as number;

/** Checks one member's D and aux, and adds it to the totals. Returns D's relative error. */
function checkMember(
  matmul: Matmul,
  inputs: Operands,
  results: Operands,
  member: number,
  totals: Totals,
) {
  const { m, n, k, epilogue, gradient, activation, alpha, beta } = matmul;
  const unit = unitOf(matmul);
  const rowsOfA = (through?: DataType) =>
    linesOf(inputs.A, inputs.A.view(member, through), matmul.transA === 'N', k);
  const columnsOfB = (through?: DataType) =>
    linesOf(inputs.B, inputs.B.view(member, through), matmul.transB !== 'N', k);
  if (epilogue === 'bgrada') addLineSums(totals, rowsOfA(), k, unit);
  if (epilogue === 'bgradb') addLineSums(totals, columnsOfB(), k, unit);

  const none = { count: 1, values: new Float64Array(k) };
  const a = alpha === 0 ? none : rowsOfA(matmul.roundA);
  const b = alpha === 0 ? none : columnsOfB(matmul.roundB);
  const { sums, sizes, roundings } = productOf(a, b, k, unit);
  const alphas = scalesOf(inputs.alphaVector, m, alpha);
  const rowScales = scalesOf(inputs.aScale, m).map((scale, i) => scale * (alphas[i] as number));
  const columnScales = scalesOf(inputs.bScale, n);
  const scalar = (scale?: Operand) => scalesOf(scale, 1)[0] as number;
  const [cScale, dScale] = [beta * scalar(inputs.cScale), scalar(inputs.dScale)];
  const auxScale = scalar(inputs.auxScale);
  const bias = gradient ? undefined : inputs.bias?.view().values;
  const c = beta === 0 ? undefined : inputs.C.view(member);
  const d = results.D.view(member);
  const aux = (gradient ? inputs : results).aux?.view(member);
  const label = (name: string) => (results.D.layout.batchCount > 1 ? `${name}[${member}]` : name);
  const ofD = new Comparison(label('D'), results.D.layout.type);
  const ofAux = new Comparison(label('aux'), results.D.layout.type);
  const activate = activations[activation];
  const isSmooth = activation !== 'none' && activation !== 'relu';

  for (let j = 0; j < n; j++) {
    const column = (j % b.count) * a.count;
    for (let i = 0, row = 0; i < m; i++, row = row + 1 === a.count ? 0 : row + 1) {
      const scale = (rowScales[i] as number) * (columnScales[j] as number);
      const added = c ? cScale * at(c, i, j) : 0;
      const offset = bias ? (bias[i] as number) : 0;
      const x = scale * (sums[column + row] as number) + added + offset;
      const size =
        Math.abs(scale) * (sizes[column + row] as number) + Math.abs(added) + Math.abs(offset);
      let slack = (roundings + 8) * unit * size;
      if (aux && !gradient) ofAux.check(at(aux, i, j), auxScale * x, auxScale * slack, i, j);
      const y = aux && gradient ? x * geluSlope(at(aux, i, j)) : activate(x);
      if (isSmooth) slack = steepest * slack + 16 * unit * Math.abs(x);
      ofD.check(at(d, i, j), dScale * y, dScale * slack, i, j);
      if (Math.abs(y) > totals.amax) totals.amax = Math.abs(y);
      if (slack > totals.amaxSlack) totals.amaxSlack = slack;
      if (epilogue !== 'dgelu_bgrad') continue;
      (totals.sums[i] as number) += y;
      (totals.slacks[i] as number) += slack + n * unit * Math.abs(y);
    }
  }
  return ofD.largestError && ofD.largestError / ofD.largestValue;
}

/** Throws a `Mismatch` unless every output is right. Returns D's largest error over its amax. */
export function verify(matmul: Matmul, inputs: Operands, results: Operands): number {
  const { bias, amaxD, D } = results;
  const length = bias?.layout.rows ?? 0;
  const [sums, slacks] = [new Float64Array(length), new Float64Array(length)];
  const totals = { sums, slacks, amax: 0, amaxSlack: 0 };
  let error = 0;
  for (let member = 0; member < D.layout.batchCount; member++) {
    error = Math.max(error, checkMember(matmul, inputs, results, member, totals));
  }
  if (bias && matmul.gradient) {
    const comparison = new Comparison('bias', bias.layout.type);
    for (const [i, got] of bias.view().values.entries()) {
      comparison.check(got, sums[i] as number, slacks[i] as number, i, 0);
    }
  }
  if (amaxD) {
    const got = amaxD.view().values[0] as number;
    new Comparison('amaxD', amaxD.layout.type).check(got, totals.amax, totals.amaxSlack, 0, 0);
  }
  return error;
}
