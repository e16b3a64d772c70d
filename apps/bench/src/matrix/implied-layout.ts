// The leading dimensions and strides that upstream gives a case which states none. They decide only
// which cases are equal and which are known bugs: a run takes its own from the routine table.
import type { Case } from '../case/case.js';

/** The fields that need not be given. */
export const layoutFields = [
  ...['lda', 'ldb', 'ldc', 'ldd', 'lde'],
  ...['stride_a', 'stride_b', 'stride_c', 'stride_d', 'stride_e', 'stride_x', 'stride_y'],
] as const;

type Layout = Record<(typeof layoutFields)[number], number>;
type Sizes = Record<'M' | 'N' | 'K' | 'incx' | 'incy' | 'batch_count', number>;

const level1 = /^(asum|axpy|copy|dotc?|iam(ax|in)|nrm2|rotm?|scal|swap)_/;

/** The strides that `stride_scale` sets in a strided batch. */
function scaledStrides(input: Case, lda: number, ldb: number, scale: number): Partial<Layout> {
  const { M, N, incx, incy } = input as unknown as Sizes;
  const scaled = (elements: number) => Math.trunc(elements * scale);
  const vectors = (x: number, y: number) => ({
    stride_x: scaled(x * Math.abs(incx)),
    stride_y: scaled(y * Math.abs(incy)),
  });
  const name = input.function;
  if (level1.test(name)) return vectors(N, N);
  if (/^g[eb]mv_/.test(name) && input.transA !== 'T' && input.transA !== 'C') return vectors(N, M);
  if (/^(g[eb]mv|ger[uc]?)_/.test(name)) return vectors(M, N);
  if (/^gemm_/.test(name)) return {};
  if (/^tr[sm]m_/.test(name)) {
    return { stride_a: scaled(lda * (input.side === 'L' ? M : N)), stride_b: scaled(ldb * N) };
  }
  if (/^rotm?g_/.test(name)) return { stride_a: scaled(1) };
  return { ...vectors(N, N), stride_a: scaled(lda * N) };
}

/** Every leading dimension and stride of a case, given or not. */
export function impliedLayout(input: Case): Layout {
  const { M, N, K, batch_count } = input as unknown as Sizes;
  const given = input as Partial<Layout>;
  // Only a case with both transposes has any but zeros.
  const isProduct = input.transA !== '*' && input.transB !== '*';
  const plainA = input.transA === 'N' || input.transA === 'n';
  const plainB = input.transB === 'N' || input.transB === 'n';
  const step = (rows: number) => (isProduct ? rows || 1 : 0);
  const lda = given.lda ?? step(plainA ? M : K);
  const ldb = given.ldb ?? step(plainB ? K : N);
  const ldc = given.ldc ?? step(M);
  const ldd = given.ldd ?? step(M);
  const lde = given.lde ?? step(M);
  const stride = (elements: number) => (isProduct && batch_count > 0 ? elements : 0);
  const layout = {
    lda,
    ldb,
    ldc,
    ldd,
    lde,
    stride_a: given.stride_a ?? stride(lda * (plainA ? K : M)),
    stride_b: given.stride_b ?? stride(ldb * (plainB ? N : K)),
    stride_c: given.stride_c ?? stride(ldc * N),
    stride_d: given.stride_d ?? stride(ldd * N),
    stride_e: given.stride_e ?? stride(lde * N),
    stride_x: given.stride_x ?? 0,
    stride_y: given.stride_y ?? 0,
  };
  const scale = input.stride_scale;
  if (typeof scale !== 'number' || !input.function.includes('_strided_batched')) return layout;
  const scaled = scaledStrides(input, lda, ldb, scale);
  for (const key of Object.keys(scaled) as (keyof Layout)[]) {
    layout[key] = given[key] ?? (scaled[key] as number);
  }
  return layout;
}
