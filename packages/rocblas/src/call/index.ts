// All that generated calls use.
export { atLeast, badSize } from '../argument-errors.js';
export { stateOf, streamOf } from '../handle.js';
export { type Entry, KernelAddon } from './addon.js';
export { settleFlag } from './flags.js';
export { frame } from './frame.js';
export { batchSpan, settleList, settleOperand, throwRefusal } from './operands.js';
export { putScalar, settleScalar } from './scalars.js';
