import { elementTypes } from '@rocjs/blas-spec';
import type { Algo } from '../heuristics/algorithms.js';
import { activations, type DataType, sumTypes } from '../types.js';
import { auxUse, biasUse, stepsOf } from './epilogues.js';
import { biasTypeOf, type Problem } from './problem.js';

const BIAS_SOURCES = ['', 'd', 'd', 'a', 'b'];

const spelling = (type: DataType) => elementTypes[type].client[0];

/** The flags with which hipblaslt-bench runs a product of the same kind. */
export function benchFlags(
  problem: Problem,
  alpha: unknown,
  beta: unknown,
  alphaVector: unknown,
  algo: Algo,
): string {
  const { desc, a, b, c, d, m, n, k } = problem;
  const [activation, bias, aux] = stepsOf[desc.epilogue];
  const flags = [`-m ${m} -n ${n} -k ${k} --batch_count ${d.batchCount}`];
  for (const [name, x] of Object.entries({ a, b, c, d })) {
    flags.push(`--${name}_type ${spelling(x.type)}`);
    if (x.order === 'row') flags.push(`--order_${name} row`);
    // A leading dimension of 0 repeats one line, which the client cannot state.
    if (x.ld > 0) flags.push(`--ld${name} ${x.ld} --stride_${name} ${x.stridedBatchOffset}`);
  }
  // A scalar on the device is not known yet.
  const number = (scalar: unknown) => (typeof scalar === 'number' ? scalar : 1);
  const compute = desc.computeType.startsWith('f32') ? 'f32' : desc.computeType;
  flags.push(
    `--transA ${desc.transA} --transB ${desc.transB} --alpha ${number(alpha)} --beta ${number(beta)}`,
    `--compute_type ${compute}_r --activation_type ${activations[activation]}`,
  );
  if (desc.scaleType !== sumTypes[desc.computeType]) {
    flags.push(`--scale_type ${spelling(desc.scaleType)}`);
  }
  if (bias !== biasUse.none) {
    flags.push(
      `--bias_vector --bias_source ${BIAS_SOURCES[bias]} --bias_type ${spelling(biasTypeOf(problem))}`,
    );
  }
  if (aux !== auxUse.none) flags.push('--use_e');
  if (aux === auxUse.gradient || bias > biasUse.add) flags.push('--gradient');
  if (desc.aScale !== null) flags.push(desc.aScaleMode === 'vector' ? '--scaleA 2' : '--scaleA');
  if (desc.bScale !== null) flags.push(desc.bScaleMode === 'vector' ? '--scaleB 2' : '--scaleB');
  const toggles = {
    scaleC: desc.cScale,
    scaleD: desc.dScale,
    scaleE: desc.auxScale,
    amaxD: desc.amaxD,
  };
  for (const [name, value] of Object.entries(toggles)) if (value !== null) flags.push(`--${name}`);
  for (const name of ['A', 'B'] as const) {
    const type = desc[`computeInputType${name}`];
    if (type) flags.push(`--compute_input_type${name} ${spelling(type)}`);
  }
  if (alphaVector) flags.push('--scaleAlpha_vector');
  return `${flags.join(' ')} --algo_method index --solution_index ${algo.index}`;
}
