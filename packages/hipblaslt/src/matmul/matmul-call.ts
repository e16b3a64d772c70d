// The other side of native/operations/matmul.cpp.
import { Call } from '../call/call.js';
import { badArgument } from '../errors.js';
import type { Algo } from '../heuristics/algorithms.js';
import { log } from '../logging.js';
import { typeCodes } from '../types.js';
import { benchFlags } from './bench-line.js';
import { auxUse, biasUse, stepsOf } from './epilogues.js';
import { addForm, addMatrix } from './geometry.js';
import {
  auxLayoutOf,
  biasLengthOf,
  biasTypeOf,
  computeInputTypesOf,
  type Desc,
  describeProblem,
  detailsOf,
  type Problem,
} from './problem.js';
import { checkPlace, settleScalar } from './scalars.js';

/** What a matmul takes besides its descriptors, not yet checked. */
export interface Operands {
  alpha: unknown;
  beta: unknown;
  a: unknown;
  b: unknown;
  c: unknown;
  d: unknown;
  alphaVector?: unknown;
  deviceSizes?: unknown;
}

const SCALES = ['aScale', 'bScale', 'cScale', 'dScale', 'auxScale'] as const;

function isVector(desc: Desc, name: (typeof SCALES)[number]): boolean {
  return (
    (name === 'aScale' || name === 'bScale') &&
    desc[`${name}Mode`] === 'vector' &&
    desc[name] !== null
  );
}

/** Reads alpha and beta as the descriptor's pointer mode says. */
export function inPointerMode(caller: string, { pointerMode }: Desc, operands: Operands): Operands {
  checkPlace(caller, 'beta', operands.beta, pointerMode);
  if (pointerMode !== 'alpha_device_vector_beta_host') {
    checkPlace(caller, 'alpha', operands.alpha, pointerMode);
    return operands;
  }
  if (typeof operands.alpha === 'object' && operands.alpha !== null) {
    return { ...operands, alpha: 1, alphaVector: operands.alpha };
  }
  throw badArgument(
    caller,
    'alpha',
    `be an array in pointer mode '${pointerMode}'`,
    operands.alpha,
  );
}

/** The call of a problem that `algo` supports. */
export function matmulCall(caller: string, problem: Problem, operands: Operands, algo: Algo): Call {
  const { desc, a, b, c, d, m, n, k } = problem;
  const { scaleType } = desc;
  const [activation, bias, aux] = stepsOf[desc.epilogue];
  const alpha = settleScalar(caller, 'alpha', scaleType, operands.alpha);
  const beta = settleScalar(caller, 'beta', scaleType, operands.beta);
  log.trace?.(caller, `${describeProblem(problem)} batch=${d.batchCount} algo=${algo.name}`);
  log.bench?.('hipblaslt-bench', benchFlags(problem, alpha, beta, operands.alphaVector, algo));

  // An empty D leaves nothing to do, unless there is a sum or a maximum to write.
  const reduces = bias > biasUse.add || desc.amaxD !== null;
  const batchCount = (m === 0 || n === 0) && !reduces ? 0 : d.batchCount;
  const call = new Call(caller, 'matmul', batchCount, 2 * m * n * k);
  if (call.isOnGpu) call.details = detailsOf(problem);
  addMatrix(
    call,
    alpha !== 0 || bias === biasUse.gradientOfA ? 'input' : 'unused',
    'A',
    a,
    operands.a,
  );
  addMatrix(
    call,
    alpha !== 0 || bias === biasUse.gradientOfB ? 'input' : 'unused',
    'B',
    b,
    operands.b,
  );
  addMatrix(call, beta !== 0 ? 'input' : 'unused', 'C', c, operands.c);
  addMatrix(call, 'output', 'D', d, operands.d);
  call.numbers(m, n, k);
  addForm(call, desc.transA, desc.transB, [a, b, c, d]);
  const [roundA, roundB] = computeInputTypesOf(problem);
  call
    .numbers(activation, bias, aux)
    .numbers(algo.index, typeCodes.get(roundA), typeCodes.get(roundB));
  call.scalar('alpha', scaleType, alpha).scalar('beta', scaleType, beta);
  for (const name of SCALES) {
    const scale = isVector(desc, name) ? 1 : (desc[name] ?? 1);
    call.scalar(name, scaleType, settleScalar(caller, name, scaleType, scale));
  }
  const addVector = (name: 'aScale' | 'bScale', length: number) => {
    const given = isVector(desc, name);
    call.input(name, scaleType, given ? desc[name] : null, given ? length : 0);
  };
  addVector('aScale', m);
  addVector('bScale', n);
  call.input('the alpha vector', scaleType, operands.alphaVector, operands.alphaVector ? m : 0);
  const biasRole = bias > biasUse.add ? 'output' : 'input';
  call[biasRole]('bias', biasTypeOf(problem), desc.bias, biasLengthOf(problem));
  if (aux === auxUse.none) addMatrix(call, 'unused', 'aux', d, null);
  else
    addMatrix(
      call,
      aux === auxUse.output ? 'output' : 'input',
      'aux',
      auxLayoutOf(problem),
      desc.aux,
    );
  call.output('amaxD', scaleType, desc.amaxD, desc.amaxD ? 1 : 0);
  return call.input('deviceSizes', 'i32', operands.deviceSizes, operands.deviceSizes ? 3 : 0);
}
