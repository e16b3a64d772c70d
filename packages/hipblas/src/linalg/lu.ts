// A row-major A is a column-major Aᵀ, and that is what is factored: no transposition is needed.
import type { DeviceArray } from '@rocjs/hip-runtime';
import { leastSingularValue } from './conditioning.js';
import { checkFinite, LinalgError } from './errors.js';
import type { Memory, Steps, Workspace } from './workspace.js';

export interface Factors {
  lu: Memory;
  pivots: Int32Array | DeviceArray<'i32'>;
  /** If present, the factors are those of diag(rows) A diag(columns). */
  scales?: { rows: Memory; columns: Memory };
}

/** Overwrites `lu` with its factors. */
export function factorInPlace(workspace: Workspace, lu: Memory, n: number): Factors {
  const pivots = workspace.integers(n);
  workspace.blas.getrf(workspace.handle, n, lu, n, pivots, workspace.integers(1));
  return { lu, pivots };
}

/** The factors, unless errors as small as those of rounding could make the matrix singular. */
function* factorIfRegular(workspace: Workspace, a: Memory, n: number): Steps<Factors | undefined> {
  const { blas, handle, precision } = workspace;
  const norm = workspace.scratch(1);
  blas.nrm2(handle, n * n, a, 1, norm);
  const { lu, pivots } = factorInPlace(workspace, a, n);
  const least = yield* leastSingularValue(workspace, n, (trans, vector) =>
    blas.getrs(handle, trans, n, 1, lu, n, pivots, vector, n),
  );
  const regular = least > precision.epsilon * (workspace.host(norm)[0] as number);
  return regular && least < Number.POSITIVE_INFINITY ? { lu, pivots } : undefined;
}

type Lines = 'rows' | 'columns';

/** Scales the rows and the columns by powers of two, so that each has a largest element near 1. */
function equilibrate(workspace: Workspace, scaled: Memory, n: number, first: Lines) {
  const a = workspace.host(scaled);
  const { leastNormal } = workspace.precision;
  const scaleLines = (lines: Lines) => {
    const memory = workspace.scratch(n);
    const scales = workspace.host(memory).fill(leastNormal);
    // Both loops go in the order of memory, whichever way the lines run.
    const eachElement = (visit: (at: number, line: number) => void) => {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) visit(i * n + j, lines === 'rows' ? i : j);
      }
    };
    eachElement((at, line) => {
      scales[line] = Math.max(scales[line] as number, Math.abs(a[at] as number));
    });
    scales.set(scales.map((largest) => 2 ** -Math.floor(Math.log2(largest))));
    eachElement((at, line) => {
      a[at] = (a[at] as number) * (scales[line] as number);
    });
    return memory;
  };
  if (first === 'rows') return { rows: scaleLines('rows'), columns: scaleLines('columns') };
  return { columns: scaleLines('columns'), rows: scaleLines('rows') };
}

/** Factors a copy of `a`, or throws. A matrix that only looks singular in its units is rescaled. */
export function* factorRegular(workspace: Workspace, a: Memory, n: number): Steps<Factors> {
  const { caller, precision, blas, handle } = workspace;
  const copy = workspace.copy(a, n * n);
  const factors = yield* factorIfRegular(workspace, copy, n);
  if (factors) return factors;
  checkFinite(caller, workspace.host(a), n);
  // Only the lines that are scaled first are sure to lose their units, so each kind has a turn.
  for (const first of ['rows', 'columns'] as const) {
    blas.copy(handle, n * n, a, 1, copy, 1);
    yield;
    const scales = equilibrate(workspace, copy, n, first);
    const rescaled = yield* factorIfRegular(workspace, copy, n);
    if (rescaled) return { ...rescaled, scales };
  }
  const reason = `its rows are linearly dependent, to within the precision of ${precision.type}`;
  throw new LinalgError('singular', `${caller}: the matrix is singular: ${reason}`);
}
