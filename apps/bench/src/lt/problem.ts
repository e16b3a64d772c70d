// From a case to the matmuls that it states: one, or with `grouped_gemm` several.
import { parseClientType } from '@rocjs/blas-spec';
import type {
  ComputeType,
  DataType,
  Epilogue,
  MatrixLayoutAttributes,
  Order,
} from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { rounded } from '../data/formats.js';

/** How a batch of matrices is stored. A vector is a matrix of one column. */
export type Layout = MatrixLayoutAttributes;

export const scaleNames = ['aScale', 'bScale', 'cScale', 'dScale', 'auxScale'] as const;
type Optional = (typeof scaleNames)[number] | 'aux' | 'bias' | 'alphaVector' | 'amaxD';

/** Something for each operand that a matmul has. */
export type PerOperand<T> = Record<'A' | 'B' | 'C' | 'D', T> & Partial<Record<Optional, T>>;

export type Activation = 'none' | 'relu' | 'gelu' | 'gelu_erf' | 'silu';
export const apiMethods = ['c', 'mix', 'cpp'] as const;
export const algoMethods = ['heuristic', 'all', 'index'] as const;

/** A matmul, short of its arrays. */
export interface Matmul {
  m: number;
  n: number;
  k: number;
  transA: 'N' | 'T' | 'C';
  transB: 'N' | 'T' | 'C';
  alpha: number;
  beta: number;
  computeType: ComputeType;
  scaleType: DataType;
  /** The types that the elements of A and B are rounded to before they are multiplied. */
  roundA?: DataType;
  roundB?: DataType;
  epilogue: Epilogue;
  activation: Activation;
  /** Whether aux is read and bias written, in place of the reverse. */
  gradient: boolean;
  /** In place, C and D are the same object. */
  layouts: PerOperand<Layout>;
}

function typeIn(input: Case, field: string): DataType | undefined {
  const spelling = input[field];
  if (typeof spelling !== 'string' || /^default$|_invalid$/.test(spelling)) return undefined;
  return (parseClientType(spelling) ?? spelling) as DataType;
}

const computeLetters: Record<string, string> = { s: 'f32', x: 'xf32', d: 'f64', i: 'i32' };

function computeTypeOf({ compute_type: stated }: Case, inputType: DataType): ComputeType {
  if (typeof stated !== 'string') {
    return inputType === 'f64' ? 'f64' : inputType === 'i8' ? 'i32' : 'f32';
  }
  const name = stated.replace(/^c_|_pedantic|_r$/g, '').replace(/^f32_(b?f16)$/, 'f32_fast_$1');
  return (computeLetters[name] ?? name) as ComputeType;
}

/** A combination that has no epilogue gets a name that the library refuses. */
function epilogueOf(input: Case, activation: Activation): Epilogue {
  const { gradient, use_e, bias_vector, bias_source = 'd' } = input;
  if (gradient && activation === 'none' && bias_vector) return `bgrad${bias_source}` as Epilogue;
  const words = gradient
    ? [`d${activation}`, bias_vector && 'bgrad']
    : [activation !== 'none' && activation, use_e && 'aux', bias_vector && 'bias'];
  return (words.filter(Boolean).join('_') || 'default') as Epilogue;
}

/** The elements of a column and the number of columns, or in row order those of rows. */
export function linesOf({ rows, cols, order }: Pick<Layout, 'rows' | 'cols' | 'order'>) {
  return order === 'row' ? { length: cols, count: rows } : { length: rows, count: cols };
}

/** The elements from the first of one matrix to its last. */
export function extentOf(layout: Layout): number {
  const { length, count } = linesOf(layout);
  return length > 0 && count > 0 ? (count - 1) * layout.ld + length : 0;
}

function matrixLayout(input: Case, letter: string, type: DataType, rows: number, cols: number) {
  const order = (input[`order_${letter.replace('e', 'd')}`] ?? 'col') as Order;
  const { length, count } = linesOf({ rows, cols, order });
  const given = Number(input[`ld${letter}`] ?? Math.max(1, length));
  // A group has one leading dimension for problems of several sizes.
  const ld = input.grouped_gemm ? Math.max(given, length) : given;
  const stride = Number(input[`stride_${letter}`] ?? ld * count);
  const broadcast = stride === 0 && 'abc'.includes(letter);
  const stridedBatchOffset = broadcast || input.any_stride ? stride : Math.max(stride, ld * count);
  const batchCount = Number(input.batch_count ?? 1);
  return { type, rows, cols, ld, order, batchCount, stridedBatchOffset };
}

function vectorLayout(type: DataType, rows: number): Layout {
  return { type, rows, cols: 1, ld: rows, order: 'col', batchCount: 1, stridedBatchOffset: 0 };
}

function matmulOf(input: Case, [m = 0, n = 0, k = 0]: number[]): Matmul {
  const usual = typeIn(input, 'precision') ?? 'f16';
  const [aType, bType] = [typeIn(input, 'a_type') ?? usual, typeIn(input, 'b_type') ?? usual];
  const dType = typeIn(input, 'd_type') ?? usual;
  const computeType = computeTypeOf(input, aType);
  const sumType = computeType === 'f64' || computeType === 'i32' ? computeType : 'f32';
  const scaleType = typeIn(input, 'scale_type') ?? sumType;
  const letter = (value: Case[string]) => String(value ?? '*').replace('*', 'N');
  const [transA, transB] = [input.transA, input.transB].map((each) => letter(each).toUpperCase());
  const activation = String(input.activation_type ?? 'none') as Activation;
  const epilogue = epilogueOf(input, activation);

  const factor = (name: string, type: DataType, plain: boolean, rows: number, cols: number) =>
    matrixLayout(input, name, type, plain ? rows : cols, plain ? cols : rows);
  const D = matrixLayout(input, 'd', dType, m, n);
  const cType = typeIn(input, 'c_type') ?? usual;
  const inPlace = Boolean(input.c_equal_d) && cType === dType;
  const layouts: PerOperand<Layout> = {
    A: factor('a', aType, transA === 'N', m, k),
    B: factor('b', bType, transB === 'N', k, n),
    C: inPlace ? D : matrixLayout(input, 'c', cType, m, n),
    D,
  };
  if (/aux|dgelu/.test(epilogue)) layouts.aux = matrixLayout(input, 'e', dType, m, n);
  if (input.bias_vector) {
    const likeD = dType.startsWith('f8') || dType === 'i8' ? scaleType : dType;
    const length = epilogue === 'bgradb' ? n : m;
    // In files `default` and f32_r are one value, which sums in integers cannot take.
    const stated = typeIn(input, 'bias_type');
    const isUsual = !stated || (stated === 'f32' && scaleType === 'i32');
    layouts.bias = vectorLayout(isUsual ? likeD : stated, length);
  }
  const lengths = {
    aScale: input.scaleA === 2 ? m : (input.scaleA || input.amaxScaleA) && 1,
    bScale: input.scaleB === 2 ? n : (input.scaleB || input.amaxScaleB) && 1,
    cScale: input.scaleC && 1,
    dScale: input.scaleD && 1,
    auxScale: input.scaleE && 1,
    amaxD: input.amaxD && 1,
  };
  for (const [name, length] of Object.entries(lengths)) {
    if (length) layouts[name as Optional] = vectorLayout(scaleType, Number(length));
  }
  if (input.scaleAlpha_vector) layouts.alphaVector = vectorLayout(scaleType, m);

  const scalar = (value: Case[string]) => rounded(scaleType, Number(value) || 0);
  // With descriptors the vector is passed for alpha.
  const hasAlpha = !layouts.alphaVector || apiMethodOf(input) === 'cpp';
  return {
    ...{ m, n, k, computeType, scaleType, epilogue, activation, layouts },
    ...({ transA, transB } as Pick<Matmul, 'transA' | 'transB'>),
    alpha: hasAlpha ? scalar(input.alpha ?? 1) : 1,
    beta: scalar(input.beta),
    roundA: typeIn(input, 'compute_input_typeA'),
    roundB: typeIn(input, 'compute_input_typeB'),
    gradient: Boolean(input.gradient),
  };
}

/** The matmuls of a case. Nothing is checked: that is the library's job. */
export function matmulsOf(input: Case): Matmul[] {
  const own = [input.M, input.N, input.K].map((size) => Number(size ?? 128));
  if (!input.grouped_gemm) return [matmulOf(input, own)];
  const listed = String(input.group_sizes ?? own.join('x')).split(',');
  const count = Math.max(listed.length, Number(input.grouped_gemm));
  return Array.from({ length: count }, (_, index) =>
    matmulOf(
      input,
      String(listed[index % listed.length])
        .split('x')
        .map(Number),
    ),
  );
}

/** Descriptors and `matmul`, descriptors and a `Gemm`, or the extension API alone. */
export function apiMethodOf(input: Case): (typeof apiMethods)[number] {
  if (input.use_ext_setproblem) return 'cpp';
  const stated = apiMethods[Number(input.api_method ?? 0)] ?? 'c';
  return stated === 'c' && (input.use_ext || input.grouped_gemm) ? 'mix' : stated;
}

/** The argument that makes a matmul invalid, if one does. */
export function faultOf({ transA, transB, layouts }: Matmul): string | undefined {
  if (!/^[NTC]{2}$/.test(transA + transB)) return `transposes ${transA} and ${transB}`;
  for (const [name, layout] of Object.entries(layouts)) {
    const { rows, cols, ld, batchCount, stridedBatchOffset } = layout;
    if (Math.min(rows, cols, batchCount, stridedBatchOffset) < 0)
      return `a negative size of ${name}`;
    if (ld < linesOf(layout).length) return `a leading dimension of ${ld} for ${name}`;
  }
  return undefined;
}
