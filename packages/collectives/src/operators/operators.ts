import type { Group } from '../group.js';
import * as attention from './attention.js';
import { type EmbeddingOptions, type EmbeddingTable, embeddingBagAllToAll } from './embedding.js';
import * as experts from './experts.js';
import * as gemm from './gemm.js';
import type { Floats, Tensor, Weights } from './inputs.js';
import { type OperatorOptions, OperatorRunner, type RunReport } from './operator.js';

/** A result is where the first input is: on the host or on the device. */
type Result<Data extends Floats> = Promise<Tensor<Data extends Float32Array ? Float32Array : Data>>;

/**
 * Computation fused with communication, in f32. All ranks call them in the same order. A size with
 * the suffix ᵣ may differ between ranks, and may be 0.
 */
export interface Operators {
  /** Stacks the ranks' `x` `[mᵣ, k]`, and multiplies by this rank's weights `[nᵣ, k]`: `[Σm, nᵣ]`. */
  allGatherGemm<Data extends Floats>(
    x: Tensor<Data>,
    weights: Weights,
    options?: OperatorOptions<Data>,
  ): Result<Data>;
  /** Sums the ranks' products of `x` `[m, kᵣ]` and weights `[n, kᵣ]`. Each gets its rows of that. */
  gemmReduceScatter<Data extends Floats>(
    x: Tensor<Data>,
    weights: Weights,
    options?: gemm.ScatterOptions<Data>,
  ): Result<Data>;
  /** Sums the ranks' products of `x` `[m, kᵣ]` and weights `[n, kᵣ]`. Each gets all of it. */
  gemmAllReduce<Data extends Floats>(
    x: Tensor<Data>,
    weights: Weights,
    options?: OperatorOptions<Data>,
  ): Result<Data>;
  /** Sums the ranks' products of `a` `[m, kᵣ]` and a vector of kᵣ. Each gets all m elements. */
  gemvAllReduce<Data extends Floats>(
    a: Tensor<Data>,
    x: Floats,
    options?: OperatorOptions<Data>,
  ): Result<Data>;
  /** Multiplies `x` `[m, k]` by weights `[nᵣ, k]`. Each rank gets all the columns: `[m, Σn]`. */
  gemmAllScatter<Data extends Floats>(
    x: Tensor<Data>,
    weights: Weights,
    options?: OperatorOptions<Data>,
  ): Result<Data>;
  /** Multiplies `x` `[mᵣ, kᵣ]` by weights `[n, kᵣ]`, and deals out the rows as `allToAllv` would. */
  gemmAllToAll<Data extends Floats>(
    x: Tensor<Data>,
    weights: Weights,
    options?: gemm.ScatterOptions<Data>,
  ): Result<Data>;
  /** Pools this rank's tables. Each gets `[its shard of the batch, all ranks' tables, width]`. */
  embeddingBagAllToAll<Data extends Floats>(
    tables: readonly EmbeddingTable<Data>[],
    options?: EmbeddingOptions<Data>,
  ): Result<Data>;
  /**
   * Sends each token of `x` `[tokensᵣ, width]` to its experts, which apply their `layers` to it as
   * it arrives. This rank gives a layer for each of its own experts, or `null` for none at all.
   */
  moeDispatch<Data extends Floats>(
    x: Tensor<Data>,
    route: experts.Route,
    layers: readonly Weights[] | null,
    options?: OperatorOptions<Data>,
  ): Promise<experts.Dispatched<Awaited<Result<Data>>['data']>>;
  /**
   * Applies each expert's layer to its rows of `hidden`, and returns them to their tokens. A token's
   * result is their sum, weighted by `gates` `[tokensᵣ, topK]`.
   */
  moeCombine<Data extends Floats>(
    hidden: Tensor<Data>,
    routing: experts.Routing,
    gates: Floats,
    layers: readonly Weights[] | null,
    options?: OperatorOptions<Data>,
  ): Result<Data>;
  /**
   * One step of decoding. All ranks have the query `[batch, heads, size]`, and get a result of that
   * shape. Each has its part of the keys and values, `[batch, lengthᵣ, keyHeads, size]`.
   */
  flashDecode<Data extends Floats>(
    inputs: attention.AttentionInputs<Data>,
    options?: attention.DecodeOptions<Data>,
  ): Result<Data>;
  /** Attention on inputs of shape `[tokensᵣ, heads, size]`. The keys and values go round a ring. */
  ringAttention<Data extends Floats>(
    inputs: attention.AttentionInputs<Data>,
    options?: attention.AttentionOptions<Data>,
  ): Result<Data>;
  /** The same attention, by giving each rank all the tokens of some of the heads. */
  ulyssesAttention<Data extends Floats>(
    inputs: attention.AttentionInputs<Data>,
    options?: attention.AttentionOptions<Data>,
  ): Result<Data>;
  /** How this rank's latest operator went. */
  lastRun(): RunReport | undefined;
}

export function operatorsOf(group: Group): Operators {
  const runner = new OperatorRunner(group);
  // The runner makes the result that the interface promises for each kind of input.
  const call = (...args: Parameters<typeof runner.call>) => runner.call(...args) as never;
  return {
    allGatherGemm: (x, weights, options = {}) =>
      call('allGatherGemm', options, [], (inputs) => gemm.allGatherGemm(inputs, x, weights)),
    gemmReduceScatter: (x, weights, options = {}) =>
      call('gemmReduceScatter', options, ['counts'], (inputs) =>
        gemm.gemmReduceScatter(inputs, group, x, weights, options.counts),
      ),
    gemmAllReduce: (x, weights, options = {}) =>
      call('gemmAllReduce', options, [], (inputs) => gemm.gemmAllReduce(inputs, x, weights)),
    gemvAllReduce: (a, x, options = {}) =>
      call('gemvAllReduce', options, [], (inputs) => gemm.gemvAllReduce(inputs, a, x)),
    gemmAllScatter: (x, weights, options = {}) =>
      call('gemmAllScatter', options, [], (inputs) => gemm.gemmAllScatter(inputs, x, weights)),
    gemmAllToAll: (x, weights, options = {}) =>
      call('gemmAllToAll', options, ['counts'], (inputs) =>
        gemm.gemmAllToAll(inputs, group, x, weights, options.counts),
      ),
    embeddingBagAllToAll: (tables, options = {}) =>
      call('embeddingBagAllToAll', options, ['mode'], (inputs) =>
        embeddingBagAllToAll(inputs, tables, options.mode),
      ),
    moeDispatch: (x, route, layers, options = {}) =>
      call('moeDispatch', options, [], (inputs) =>
        experts.moeDispatch(inputs, group, x, route, layers),
      ),
    moeCombine: (hidden, routing, gates, layers, options = {}) =>
      call('moeCombine', options, [], (inputs) =>
        experts.moeCombine(inputs, group, hidden, routing, gates, layers),
      ),
    flashDecode: (given, options = {}) =>
      call('flashDecode', options, ['scale', 'lengths'], (inputs) =>
        attention.flashDecode(inputs, given, options),
      ),
    ringAttention: (given, options = {}) =>
      call('ringAttention', options, ['scale', 'causal'], (inputs) =>
        attention.ringAttention(inputs, given, options),
      ),
    ulyssesAttention: (given, options = {}) =>
      call('ulyssesAttention', options, ['scale', 'causal'], (inputs) =>
        attention.ulyssesAttention(inputs, given, options),
      ),
    lastRun: () => runner.lastRun,
  };
}
