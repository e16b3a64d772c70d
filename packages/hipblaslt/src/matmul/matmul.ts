import type { Stream } from '@rocjs/hip-runtime';
import { checkWorkspace } from '../checks.js';
import type { MatmulDesc } from '../descriptors/matmul-desc.js';
import type { MatrixLayout } from '../descriptors/matrix-layout.js';
import { checkHandle, type Handle } from '../handle.js';
import type { Algo } from '../heuristics/algorithms.js';
import { chooseAlgo } from '../heuristics/ranking.js';
import { log } from '../logging.js';
import type { Operand, Scalar } from '../types.js';
import { inPointerMode, matmulCall } from './matmul-call.js';
import { describeProblem, readProblem } from './problem.js';

/**
 * D = epilogue(alpha op(A) op(B) + beta C). A and B may be `null` if alpha is 0, and C if beta is.
 * Without `algo`, the heuristic's first choice runs. No algorithm needs the workspace.
 */
export function matmul(
  handle: Handle,
  desc: MatmulDesc,
  alpha: Scalar,
  A: Operand | null,
  Adesc: MatrixLayout,
  B: Operand | null,
  Bdesc: MatrixLayout,
  beta: Scalar,
  C: Operand | null,
  Cdesc: MatrixLayout | null,
  D: Operand,
  Ddesc: MatrixLayout,
  algo?: Algo | null,
  workspace?: Operand | null,
  workspaceSize?: number,
  stream?: Stream | null,
): void {
  const caller = 'matmul';
  checkHandle(caller, handle);
  const problem = readProblem(caller, desc, Adesc, Bdesc, Cdesc, Ddesc);
  log.api?.(caller, describeProblem(problem));
  checkWorkspace(caller, workspace, workspaceSize);
  const operands = inPointerMode(caller, problem.desc, { alpha, beta, a: A, b: B, c: C, d: D });
  matmulCall(caller, problem, operands, chooseAlgo(caller, problem, algo)).run(stream);
}
