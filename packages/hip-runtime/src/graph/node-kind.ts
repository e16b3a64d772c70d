// What all kinds of node have in common. A node's work is described by the call that would queue it
// on a stream: that call is captured, so it has the same checks and keeps the same memory alive.
import { check, driver } from '../driver.js';
import { HipError, peekAtLastError, restoreLastError } from '../errors.js';
import { queueOnThisThread } from '../host-work.js';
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

interface Recipe<P extends unknown[], Params> {
  /** Reads the caller's arguments, once, into what the node remembers. */
  read(fn: string, ...given: P): Params;
  /** Gives a stream one node's work. */
  queue(stream: Stream, params: Params): unknown;
}

const usesTypedArray = (error: unknown) =>
  error instanceof HipError && error.status === 'stream_capture_unsupported';

function renamed(fn: string, error: unknown): unknown {
  if (usesTypedArray(error)) {
    const advice = 'use a device array, which hostGetDevicePointer gives for pinned memory';
    return new HipError('invalid_value', `${fn}: the node cannot hold a TypedArray; ${advice}`);
  }
  if (!(error instanceof HipError)) return error;
  return new HipError(error.status, error.message.replace(/^\w+/, fn));
}

function captured(queue: (stream: Stream) => unknown): Graph {
  using stream = streamCreateWithFlags('non_blocking');
  streamBeginCapture(stream, 'relaxed');
  queue(stream);
  return streamEndCapture(stream);
}

export class NodeKind<P extends unknown[], Params> {
  constructor(
    private readonly type: GraphNodeType,
    private readonly recipe: Recipe<P, Params>,
  ) {}

  #graphOfOne(fn: string, params: Params): Graph {
    const queue = (stream: Stream) => this.recipe.queue(stream, params);
    const lastError = peekAtLastError();
    try {
      return captured(queue);
    } catch (error) {
      if (this.type !== 'memcpy' || !usesTypedArray(error)) throw renamed(fn, error);
    }
    restoreLastError(lastError);
    // Only its own thread may touch a TypedArray. On an idle stream the copy is done on return.
    return captured((stream) =>
      queueOnThisThread(fn, stream, 'copy', () => {
        using idle = streamCreateWithFlags('non_blocking');
        queue(idle);
      }),
    );
  }

  /** Calls `use` with the handle of a passing node that does the work. */
  #withModel<T>(fn: string, given: P, use: (model: number, params: Params) => T): T {
    const params = this.recipe.read(fn, ...given);
    using scratch = this.#graphOfOne(fn, params);
    const [model] = check(fn, driver().graphGetNodes(liveGraph(fn, scratch).handle));
    if (model === undefined) throw new HipError('invalid_value', `${fn}: the size must not be 0`);
    return use(model, params);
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

  getter(fn: string): (node: GraphNode) => Params {
    return (node) => liveNodeOf(fn, node, this.type).given(fn);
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
