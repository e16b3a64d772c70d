// All that generated calls use.
export { atLeast, badSize } from '../argument-errors.js';
export { stateOf, streamOf } from '../handle.js';
export { type Entry, KernelAddon, type Untyped } from './addon.js';
export { settleFlag } from './flags.js';
export { frame } from './frame.js';
export { batchSpan, kindOf, settleList, settleOperand, throwRefusal } from './operands.js';
export { noOverload, overloadForResult } from './overloads.js';
export { same, unmet } from './requirements.js';
export { readResult, resultArray } from './results.js';
export { settledScalar, settleScalar } from './scalars.js';
export { checkSolution } from './solutions.js';
