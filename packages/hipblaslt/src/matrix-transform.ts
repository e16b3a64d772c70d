// The other side of native/operations/matrix_transform.cpp.
import type { Stream } from '@rocjs/hip-runtime';
import { Call } from './call/call.js';
import { layouts, type MatrixLayout } from './descriptors/matrix-layout.js';
import { type MatrixTransformDesc, transformDescs } from './descriptors/transform-desc.js';
import { badArgument } from './errors.js';
import { checkHandle, type Handle } from './handle.js';
import { log } from './logging.js';
import {
  addForm,
  addMatrix,
  checkBatch,
  checkLd,
  colsOf,
  type Layout,
  mismatch,
  rowsOf,
  shape,
} from './matmul/geometry.js';
import { checkPlace, scaleTypes, settleScalar } from './matmul/scalars.js';
import type { Operand, Scalar, Transpose } from './types.js';

const caller = 'matrixTransform';

/** The layout of a term, or `undefined` if the term is left out. */
function termLayout(
  name: string,
  array: unknown,
  descriptor: unknown,
  op: Transpose,
  c: Layout,
): Layout | undefined {
  if ((array ?? descriptor ?? null) === null) return undefined;
  const x = layouts.read(caller, `${name}desc`, descriptor);
  if (rowsOf(x, op) !== c.rows || colsOf(x, op) !== c.cols) {
    throw mismatch(caller, shape(`op(${name})`, x, op), shape('C', c), 'they must match');
  }
  checkLd(caller, `${name}desc.ld`, x);
  checkBatch(caller, `${name}desc`, x, 'Cdesc', c);
  return x;
}

/**
 * C = alpha op(A) + beta op(B), between any orders and types. A term is left out if its scalar is
 * 0, or if both its array and its layout are `null`.
 */
export function matrixTransform(
  handle: Handle,
  desc: MatrixTransformDesc,
  alpha: Scalar | null,
  A: Operand | null,
  Adesc: MatrixLayout | null,
  beta: Scalar | null,
  B: Operand | null,
  Bdesc: MatrixLayout | null,
  C: Operand,
  Cdesc: MatrixLayout,
  stream?: Stream | null,
): void {
  checkHandle(caller, handle);
  const { scaleType, pointerMode, transA, transB } = transformDescs.read(caller, 'desc', desc);
  if (!scaleTypes.includes(scaleType)) {
    throw badArgument(
      caller,
      'scaleType',
      `be one of ${scaleTypes.join(', ')}`,
      scaleType,
      'not_supported',
    );
  }
  const c = layouts.read(caller, 'Cdesc', Cdesc);
  checkLd(caller, 'Cdesc.ld', c);
  const a = termLayout('A', A, Adesc, transA, c);
  const b = termLayout('B', B, Bdesc, transB, c);
  const settle = (name: string, value: unknown) => {
    checkPlace(caller, name, value, pointerMode);
    return settleScalar(caller, name, scaleType, value);
  };
  const first = a ? settle('alpha', alpha) : 0;
  const second = b ? settle('beta', beta) : 0;
  (log.trace ?? log.api)?.(
    caller,
    `${transA}${transB} ${c.rows}x${c.cols} ${c.type}:${c.order} batch=${c.batchCount}`,
  );

  const size = c.rows * c.cols;
  const call = new Call(caller, caller, size === 0 ? 0 : c.batchCount, size);
  if (call.isOnGpu)
    call.details = {
      scaleType,
      transA: a ? transA : 'N',
      transB: b ? transB : 'N',
      layouts: [a ?? c, b ?? c, c],
    };
  addMatrix(call, first === 0 ? 'unused' : 'input', 'A', a ?? c, A);
  addMatrix(call, second === 0 ? 'unused' : 'input', 'B', b ?? c, B);
  addMatrix(call, 'output', 'C', c, C);
  addForm(call.numbers(c.rows, c.cols), transA, transB, [a ?? c, b ?? c, c]);
  call.scalar('alpha', scaleType, first).scalar('beta', scaleType, second).run(stream);
}
