// A matmul apart from its arrays: all that a heuristic query looks at.
import { type MatmulDescAttributes, matmulDescs } from '../descriptors/matmul-desc.js';
import { layouts } from '../descriptors/matrix-layout.js';
import { badArgument } from '../errors.js';
import type { MatmulDetails } from '../gpu/index.js';
import type { DataType } from '../types.js';
import { auxUse, biasUse, stepsOf } from './epilogues.js';
import {
  checkBatch,
  checkLd,
  colsOf,
  type Layout,
  lineCountOf,
  lineOf,
  mismatch,
  rowsOf,
  shape,
} from './geometry.js';

export type Desc = Readonly<MatmulDescAttributes>;

/** Its shapes agree. D is m × n. */
export interface Problem {
  readonly desc: Desc;
  readonly a: Layout;
  readonly b: Layout;
  readonly c: Layout;
  readonly d: Layout;
  readonly m: number;
  readonly n: number;
  readonly k: number;
}

export function makeProblem(
  caller: string,
  desc: Desc,
  a: Layout,
  b: Layout,
  c: Layout,
  d: Layout,
): Problem {
  const { transA, transB } = desc;
  const m = rowsOf(a, transA);
  const n = colsOf(b, transB);
  const k = colsOf(a, transA);
  if (rowsOf(b, transB) !== k) {
    const rule = 'the columns of the first must match the rows of the second';
    throw mismatch(caller, shape('op(A)', a, transA), shape('op(B)', b, transB), rule);
  }
  if (d.rows !== m || d.cols !== n) {
    throw mismatch(caller, `op(A) op(B) is ${m}×${n}`, shape('D', d), 'they must match');
  }
  if (c.rows !== m || c.cols !== n) {
    throw mismatch(caller, shape('C', c), shape('D', d), 'they must match');
  }
  checkLd(caller, 'Adesc.ld', a);
  checkLd(caller, 'Bdesc.ld', b);
  checkLd(caller, 'Ddesc.ld', d);
  // 0 repeats one column or row.
  if (c.ld !== 0) checkLd(caller, 'Cdesc.ld', c);
  checkBatch(caller, 'Adesc', a, 'Ddesc', d);
  checkBatch(caller, 'Bdesc', b, 'Ddesc', d);
  checkBatch(caller, 'Cdesc', c, 'Ddesc', d);
  if (desc.auxLd !== 0 && desc.auxLd < lineOf(d) && stepsOf[desc.epilogue][2] !== auxUse.none) {
    const side = d.order === 'col' ? 'rows' : 'cols';
    throw badArgument(caller, 'auxLd', `be 0 or at least D's ${side} (${lineOf(d)})`, desc.auxLd);
  }
  return { desc, a, b, c, d, m, n, k };
}

/** The problem that the user's descriptors state. Without `Cdesc`, C is laid out as D is. */
export function readProblem(
  caller: string,
  desc: unknown,
  Adesc: unknown,
  Bdesc: unknown,
  Cdesc: unknown,
  Ddesc: unknown,
): Problem {
  const attributes = matmulDescs.read(caller, 'desc', desc);
  const a = layouts.read(caller, 'Adesc', Adesc);
  const b = layouts.read(caller, 'Bdesc', Bdesc);
  const d = layouts.read(caller, 'Ddesc', Ddesc);
  const c = Cdesc === null || Cdesc === undefined ? d : layouts.read(caller, 'Cdesc', Cdesc);
  return makeProblem(caller, attributes, a, b, c, d);
}

/** D's type, unless that has only 8 bits. */
export function biasTypeOf({ desc, d }: Problem): DataType {
  return desc.biasType ?? (d.type === 'i8' || d.type.startsWith('f8') ? desc.scaleType : d.type);
}

/** The types that A and B are multiplied in. */
export function computeInputTypesOf({ desc, a, b }: Problem): [DataType, DataType] {
  return [desc.computeInputTypeA ?? a.type, desc.computeInputTypeB ?? b.type];
}

export function biasLengthOf({ desc, m, n }: Problem): number {
  const use = stepsOf[desc.epilogue][1];
  if (use === biasUse.none) return 0;
  return use === biasUse.gradientOfB ? n : m;
}

export function auxLayoutOf({ desc, d }: Problem): Layout {
  const ld = desc.auxLd || lineOf(d);
  const stridedBatchOffset = desc.auxBatchStride || ld * lineCountOf(d);
  return { ...d, type: desc.auxType ?? d.type, ld, stridedBatchOffset };
}

/** The problem as a vendor's library is told it. */
export function detailsOf(problem: Problem): MatmulDetails {
  const hasAux = stepsOf[problem.desc.epilogue][2] !== auxUse.none;
  return { problem, biasType: biasTypeOf(problem), aux: hasAux ? auxLayoutOf(problem) : undefined };
}

/** The problem in a line, for logs and as its key in the tuning file. */
export function describeProblem({ desc, a, b, c, d, m, n, k }: Problem): string {
  const matrices = [a, b, c, d].map((x) => `${x.type}:${x.order}`).join(' ');
  return `${desc.transA}${desc.transB} ${m}x${n}x${k} ${matrices} ${desc.computeType} ${desc.epilogue}`;
}
