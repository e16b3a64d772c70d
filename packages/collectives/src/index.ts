export type { Collectives, ReduceOptions, ReduceScatterOptions } from './collectives.js';
export type { Reduction } from './elements.js';
export { CollectivesError, type Status } from './errors.js';
export { type LaunchOptions, launch } from './launch.js';
export type { Messages } from './messages.js';
export type { AttentionInputs, AttentionOptions, DecodeOptions } from './operators/attention.js';
export type { EmbeddingOptions, EmbeddingTable } from './operators/embedding.js';
export type { Dispatched, Route, Routing } from './operators/experts.js';
export type { ScatterOptions } from './operators/gemm.js';
export type { Floats, Tensor, Weights } from './operators/inputs.js';
export type { OperatorOptions, RunReport, Schedule } from './operators/operator.js';
export type { Operators } from './operators/operators.js';
export type {
  AtomicArray,
  AtomicOp,
  Comparison,
  Peer,
  Primitives,
  SignalArray,
  SignalOp,
  TileFlags,
} from './primitives.js';
export type { Span } from './spans.js';
export { type InitOptions, init, isLaunched, type World } from './world.js';
