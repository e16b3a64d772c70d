export { availableCounters } from './counters.js';
export { RoctracerError, type RoctracerStatus } from './errors.js';
export { hipFunctionNames, type Op, opCode, opNames, opString } from './operations.js';
export * from './records.js';
export * from './trace/recording.js';
export * from './trace/trace-file.js';
