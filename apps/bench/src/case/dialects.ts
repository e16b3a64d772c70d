// Where upstream's clients read a case otherwise than the routine table would.
import type { Routine } from '@rocjs/blas-spec';
import type { Case } from './case.js';

/** How one library's clients spell a case. */
export interface Dialect {
  /** What a size is when a file does not state it. */
  unstatedSize: number;
  /** Whether a case passes an output for the input that it may replace. */
  inPlace(routine: Routine, input: Case): boolean;
  /** What a case adds to the name of the function, to call another entry point of it. */
  nameSuffix(routine: Routine, input: Case): string;
}

export const hipblasDialect: Dialect = {
  unstatedSize: -1,
  nameSuffix: ({ name }, input) => (name === 'gemm_ex' && input.with_flags ? 'WithFlags' : ''),
  inPlace: (_, input) => Boolean(input.inplace),
};

export const rocblasDialect: Dialect = {
  unstatedSize: 128,
  nameSuffix: () => '',
  inPlace: ({ name }, input) =>
    Boolean(input.inplace) ||
    (['trmm', 'gemm_ex', 'gemm_ex3'].includes(name) && !input.outofplace && !input.c_noalias_d),
};

/** Files give the order of these routines' triangle now as M, now as N. */
const triangularLevel2 = /^t[bpr][ms]v$/;

/** These are real, yet rocBLAS's files list them with every precision. */
const modifiedRotations = /^rotmg?$/;

/** The fields of a case that mean something else for this routine, with what they mean. */
export function corrections(dialect: Dialect, { name }: Routine, input: Case): Partial<Case> {
  if (triangularLevel2.test(name)) {
    const order = (input.N ?? dialect.unstatedSize) === dialect.unstatedSize ? input.M : input.N;
    return { M: order ?? input.N, N: order ?? input.N };
  }
  if (modifiedRotations.test(name) && typeof input.a_type === 'string') {
    return { a_type: input.a_type.replace(/_c$/, '_r') };
  }
  return { flags: flagBits(input.flags) };
}

/**
 * Files list some functions with more types than they have, and upstream drops those cases unseen.
 * This is the case for the sibling that has the types, if the function has such a sibling.
 */
export function standIn(input: Case): Case | undefined {
  const name = input.function;
  if (input.compute_type === undefined) return undefined;
  if (/^gemm(_strided)?(_batched)?$/.test(name)) return { ...input, function: `${name}_ex` };
  if (name.startsWith('dotc')) return { ...input, function: name.replace('dotc', 'dot') };
  if (name === 'gemv') return { ...input, function: 'gemv_strided_batched', batch_count: 1 };
  return undefined;
}

/** With `algo: 1` a dot product is of a vector with itself. */
export function isSelfProduct({ name }: Routine, input: Case): boolean {
  return name.startsWith('dot') && input.algo === 1;
}

/** `rocblas_gemm_flags`, which a file may give by name. */
export const gemmFlags = {
  none: 0,
  use_cu_efficiency: 2,
  fp16_alt_impl: 4,
  check_solution_index: 8,
  fp16_alt_impl_rnz: 16,
  stochastic_rounding: 32,
};

/** The number that a case's `flags` stands for. */
export function flagBits(flags: Case[string]): Case[string] {
  return typeof flags === 'string' ? (Reflect.get(gemmFlags, flags) ?? flags) : flags;
}
