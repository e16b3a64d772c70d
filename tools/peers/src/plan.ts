// Which cases run in which settings, and which ceiling each is held against.
import { evaluate, extent } from '@rocjs/blas-spec';
import { isWorkload } from './embeddings/workloads.js';
import type { Library, Setting } from './library.js';
import type { Limit } from './results.js';
import type { Selected } from './selection.js';

/** Who runs which cases in a setting. */
export interface Entry {
  setting: Setting;
  peers: readonly Library[];
  selected: readonly Selected[];
}

/** Threads for each core, when there are too many. */
const crowding = 4;

/** Whether a case's class and name are those of a medium or large sgemm or dgemm. */
export function isRealGemm(group: string, name: string): boolean {
  return (group === 'medium' || group === 'large') && /^[sd]gemm /.test(name);
}

/**
 * One and two threads against all the peers. Against OpenBLAS alone, too many threads, and AVX2 on a
 * machine that has more.
 */
export function standardEntries(
  selected: readonly Selected[],
  peers: readonly Library[],
  machine: { cores: number; isa: string },
): Entry[] {
  const counts = machine.cores > 1 ? [1, 2] : [1];
  const openblas = peers.filter(({ name }) => name === 'openblas');
  const held = selected.filter((each) => isRealGemm(each.class, each.problem.name));
  return [
    ...counts.map((threads) => ({ setting: { threads }, peers, selected })),
    {
      setting: { threads: crowding * machine.cores },
      peers: openblas,
      selected: selected.filter(({ problem }) => problem.case.oversubscribed),
    },
    ...(machine.isa === 'avx512' ? counts : []).map((threads) => ({
      setting: { threads, isa: 'avx2' as const },
      peers: openblas,
      selected: held,
    })),
  ];
}

export function limitOf({ class: group, problem }: Selected): Limit | undefined {
  if (isWorkload(problem)) return undefined;
  if (group === 'large' && isRealGemm(group, problem.name)) {
    return problem.case.precision === 's' ? 'f32' : 'f64';
  }
  if (!problem.case.outOfCache) return undefined;
  const extents = problem.operands.map((operand) => evaluate(extent(operand), problem.scope));
  const largest = problem.operands.filter((_, i) => extents[i] === Math.max(...extents));
  const written = largest.filter(({ access }) => access !== 'read').length;
  if (written === 0) return 'read';
  return written === largest.length ? 'update' : 'mixed';
}
