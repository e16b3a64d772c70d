// Where hipBLAS's signatures are not rocBLAS's or rocSOLVER's, each stated as a change to theirs.
import type { Argument, Operand, Routine } from '../routine.js';
import { matrix } from '../vocabulary.js';
import { routines } from './index.js';
import { solverRoutines } from './solvers.js';

function named(name: string): Routine {
  const routine = [...routines, ...solverRoutines].find((each) => each.name === name);
  if (!routine) throw new Error(`the routine table has no ${name}`);
  return routine;
}

type Edits = Record<string, (argument: Argument) => Argument[]>;

/** A routine with some of its arguments, by name, each replaced by any number of others. */
function edited(base: Routine, edits: Edits, more: Partial<Routine> = {}): Routine {
  return { ...base, arguments: base.arguments.flatMap((a) => edits[a.name]?.(a) ?? a), ...more };
}

const drop = () => [];
const changed = (more: Partial<Operand>) => (operand: Argument) => [
  { ...operand, ...more } as Operand,
];

const withInfo = { argumentInfo: true };

/** A list of matrices has its pivots in one array, with no gaps and no stride argument. */
const pivots = { batching: 'unlisted' } as const;
const optionalPivots = { ...pivots, unusedIf: 'ipiv === null' };
const withoutPivots = ' With null for ipiv there is no pivoting.';

const gemmEx = edited(
  named('gemm_ex'),
  {
    C: changed({ access: 'update', unusedIf: undefined, overwrittenIf: 'beta === 0' }),
    D: drop,
    dType: drop,
    computeType: (argument) => [{ ...argument, alsoAs: 'ComputeType' } as Argument],
    algo: (argument) => [
      { ...argument, kind: 'hipblasAlgorithm', optional: "'default'" } as Argument,
    ],
    solutionIndex: drop,
  },
  {
    doc: named('gemm_ex').doc.replace(/D = (.*), where D may be C/, 'C = $1'),
    requires: undefined,
  },
);

const getrf = edited(
  named('getrf'),
  {
    m: drop,
    A: () => [matrix('A', 'update', ['n', 'n'])],
    ipiv: changed({ ...optionalPivots, layout: { kind: 'dense', length: 'n' } }),
  },
  { doc: named('getrf').doc + withoutPivots, requires: undefined, flops: '(2 / 3) * n ** 3' },
);

const getri = edited(
  named('getri_outofplace'),
  { ipiv: changed(optionalPivots) },
  {
    name: 'getri',
    doc: named('getri_outofplace').doc + withoutPivots,
    precisions: named('getri').precisions,
  },
);

/** The routines that hipblas has in a form of its own. */
export const hipblasOwnRoutines: readonly Routine[] = [
  gemmEx,
  getrf,
  edited(named('getrs'), { ipiv: changed(pivots) }, withInfo),
  getri,
  edited(named('geqrf'), { ipiv: changed({ batching: undefined }) }, withInfo),
  edited(
    named('gels'),
    { info: changed({ name: 'deviceInfo' }) },
    { ...withInfo, doc: named('gels').doc.replace('info', 'deviceInfo') },
  ),
];

/** Every routine that hipblas exports. */
export const hipblasRoutines: readonly Routine[] = [
  ...routines.filter(({ name }) => name !== gemmEx.name && name !== 'gemm_ex3'),
  ...hipblasOwnRoutines,
  named('potrf'),
  named('potrs'),
];

/** Not further functions: the clients' names for calls of getrf and getri with null for ipiv. */
export const hipblasWithoutPivots: readonly Routine[] = [getrf, getri].map((routine) =>
  edited(
    routine,
    { ipiv: changed({ absent: true, unusedIf: 'true' }) },
    { name: `${routine.name}_npvt` },
  ),
);
