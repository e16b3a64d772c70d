import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { descriptorArguments } from './arguments.js';
import { makeOperands, mapOperands } from './operands.js';
import { type Matmul, matmulsOf } from './problem.js';

/** A case's matmul on TypedArrays, for checks that change its arguments before they call it. */
export function sampleOf(input: Case) {
  const problem = matmulsOf(input)[0] as Matmul;
  const before = makeOperands(input, problem, 0);
  const operands = mapOperands(before, (operand) => operand.clone());
  const list = descriptorArguments(
    problem,
    mapOperands(operands, ({ array }) => array),
  );
  const [desc, alpha, A, Adesc, B, Bdesc, beta, C, Cdesc, D, Ddesc] = list;
  const handle = lt.createHandle();
  const forMatmul = {
    ...{ handle, desc, alpha, A, Adesc, B, Bdesc, beta, C, Cdesc, D, Ddesc },
    ...{ algo: null, workspace: null, workspaceSize: 0, stream: null },
  };
  const forHeuristic = { handle, desc, Adesc, Bdesc, Cdesc, Ddesc, pref: null, count: 1 };
  const calling =
    <Result>(target: (...values: never[]) => Result, usual: object) =>
    (changes: object = {}): Result =>
      Reflect.apply(target, undefined, Object.values({ ...usual, ...changes }));
  return {
    ...{ problem, before, operands, handle, desc, list },
    /** Each takes the arguments to replace, by name. */
    matmul: calling(lt.matmul, forMatmul),
    heuristic: calling(lt.matmulAlgoGetHeuristic, forHeuristic),
  };
}

/** A resource after its end. */
export function destroyed<T extends Disposable>(resource: T): T {
  resource[Symbol.dispose]();
  return resource;
}
