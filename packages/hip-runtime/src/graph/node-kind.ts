// What all kinds of node have in common. A node's work is described by the call that would queue it
// on a stream: that call is captured, so it has the same checks and keeps the same memory alive.
import { check, driver } from '../driver.js';
import { HipError } from '../errors.js';
import { type Stream, streamCreateWithFlags } from '../stream.js';
import { streamBeginCapture, streamEndCapture } from './capture.js';
import {
  type Graph,
  type GraphExec,
  type GraphNode,
  type GraphNodeType,
  liveExec,
  liveGraph,
  liveNodeOf,
  nodeHandle,
} from './handles.js';
import { checkExplained, INVALID_VALUE, NOT_SUPPORTED } from './refusals.js';

/** The nodes that a new one is to come after. Null stands for none. */
export type Dependencies = readonly GraphNode[] | null;

/** Adds a node to a graph, and gives it. */
export type AddNode<P extends unknown[]> = (
  graph: Graph,
  dependencies: Dependencies,
  ...params: P
) => GraphNode;

/** Changes a node in its graph. Instances that exist already are unaffected. */
export type SetNode<P extends unknown[]> = (node: GraphNode, ...params: P) => void;

/** Changes a node for an instance's later launches, and not in its graph. */
export type SetExecNode<P extends unknown[]> = (
  graphExec: GraphExec,
  node: GraphNode,
  ...params: P
) => void;

function renamed(fn: string, error: unknown): unknown {
  if (!(error instanceof HipError)) return error;
  if (error.status !== 'stream_capture_unsupported') {
    return new HipError(error.status, error.message.replace(/^\w+/, fn));
  }
  const advice = 'use device arrays, or arrays from hostMalloc';
  return new HipError('invalid_value', `${fn}: the node cannot hold a TypedArray; ${advice}`);
}

export class NodeKind<P extends unknown[], Kept = unknown> {
  /** `queue` gives the stream one node's work, and returns the parameters to remember. */
  constructor(
    private readonly type: GraphNodeType,
    private readonly queue: (fn: string, stream: Stream, ...params: P) => Kept,
  ) {}

  /** Calls `use` with the handle of a passing node that does the work. */
  #withModel<T>(fn: string, params: P, use: (model: number, kept: Kept) => T): T {
    using stream = streamCreateWithFlags('non_blocking');
    streamBeginCapture(stream, 'relaxed');
    let kept: Kept;
    try {
      kept = this.queue(fn, stream, ...params);
    } catch (error) {
      throw renamed(fn, error);
    }
    using scratch = streamEndCapture(stream);
    const [model] = check(fn, driver().graphGetNodes(liveGraph(fn, scratch).handle));
    if (model === undefined) throw new HipError('invalid_value', `${fn}: the size must not be 0`);
    return use(model, kept);
  }

  adder(fn: string): AddNode<P> {
    return (graph, dependencies, ...params) => {
      const state = liveGraph(fn, graph);
      const after = state.dependencies(fn, dependencies);
      return this.#withModel(fn, params, (model, kept) => {
        const result = driver().graphAddNodeLike(state.handle, after, model);
        const why = 'a child graph cannot allocate or free';
        const node = state.node(checkExplained(fn, result, NOT_SUPPORTED, why));
        node.params = kept;
        return node.object;
      });
    };
  }

  getter(fn: string): (node: GraphNode) => Kept {
    return (node) => {
      const { params } = liveNodeOf(fn, node, this.type);
      if (params !== undefined) return params as Kept;
      throw new HipError('not_supported', `${fn}: the node was captured or copied from another`);
    };
  }

  setter(fn: string): SetNode<P> {
    return (node, ...params) => {
      const state = liveNodeOf(fn, node, this.type);
      this.#withModel(fn, params, (model, kept) => {
        const result = driver().graphNodeAssign(0, state.handle, model);
        checkExplained(fn, result, INVALID_VALUE, 'the parameters are for another type of node');
        state.params = kept;
      });
    };
  }

  execSetter(fn: string): SetExecNode<P> {
    return (graphExec, node, ...params) => {
      const exec = liveExec(fn, graphExec).resource.handle;
      const handle = nodeHandle(fn, node);
      this.#withModel(fn, params, (model) => {
        const why = `node must be a '${this.type}' node of the instantiated graph`;
        checkExplained(fn, driver().graphNodeAssign(exec, handle, model), INVALID_VALUE, why);
      });
    };
  }
}
