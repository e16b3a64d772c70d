// The objects that stand for graphs, their nodes and their instances, and the state behind each.
import { inspect } from 'node:util';
import { badArgument } from '../arguments.js';
import { describe, label } from '../describe.js';
import { driver } from '../driver.js';
import { HipError } from '../errors.js';
import { RELEASED, type Resource, requireResource } from '../resource.js';

const graphs = new WeakMap<object, GraphState>();
const nodes = new WeakMap<object, NodeState>();
const execs = new WeakMap<object, ExecState>();

abstract class Inspectable {
  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

/** Work and the order that it needs. It is made by `graphCreate` or `streamEndCapture`. */
export class Graph extends Inspectable implements Disposable {
  declare private readonly brand: 'Graph';

  /** @internal */
  constructor(state: GraphState) {
    super();
    if (!(state instanceof GraphState)) requireResource(state, 'Graph', 'graphCreate');
    graphs.set(this, state);
    label(this, () => (state.isLive ? 'a Graph' : 'a destroyed Graph'));
  }

  /** Destroys the graph, unless that has been done, or it belongs to a node or a capture. */
  [Symbol.dispose](): void {
    const state = graphs.get(this);
    if (!state?.isBeingCaptured) state?.resource?.release();
  }
}

/** One piece of a graph's work. It lasts as long as its graph. */
export class GraphNode extends Inspectable {
  declare private readonly brand: 'GraphNode';

  /** @internal */
  constructor(state: NodeState) {
    super();
    if (!(state instanceof NodeState)) requireResource(state, 'GraphNode', 'graphAddEmptyNode');
    nodes.set(this, state);
    label(this, () => (state.isLive ? 'a GraphNode' : 'a destroyed GraphNode'));
  }
}

/** A graph that is ready to launch. It is made by `graphInstantiate`. */
export class GraphExec extends Inspectable implements Disposable {
  declare private readonly brand: 'GraphExec';

  /** @internal */
  constructor(state: ExecState) {
    super();
    requireResource(state?.resource, 'GraphExec', 'graphInstantiate');
    execs.set(this, state);
    label(this, () => `a ${state.resource.handle === RELEASED ? 'destroyed ' : ''}GraphExec`);
  }

  /** Destroys the instance, unless that has been done. */
  [Symbol.dispose](): void {
    execs.get(this)?.resource.release();
  }
}

export class GraphState {
  readonly object: Graph = new Graph(this);
  readonly #nodes = new Map<number, NodeState>();
  /** Missing for a child graph, and for one that a capture is still making. */
  resource: Resource | undefined;
  isBeingCaptured = false;

  constructor(
    readonly handle: number,
    readonly parent?: NodeState,
  ) {}

  get isLive(): boolean {
    if (this.resource) return this.resource.handle !== RELEASED;
    return this.parent?.isLive ?? this.isBeingCaptured;
  }

  /** The one object for a node of this graph. */
  node(handle: number): NodeState {
    const state = this.#nodes.get(handle) ?? new NodeState(handle, this);
    this.#nodes.set(handle, state);
    return state;
  }

  objectsOf(handles: readonly number[]): GraphNode[] {
    return handles.map((handle) => this.node(handle).object);
  }

  /** The handles of a list of this graph's nodes. */
  handlesOf(fn: string, name: string, list: unknown): number[] {
    if (!Array.isArray(list)) throw badArgument(fn, name, 'an array of GraphNodes', list);
    return Array.from(list, (node, i) => {
      const state = liveNode(fn, node, `${name}[${i}]`);
      if (state.graph === this) return state.handle;
      throw new HipError('invalid_value', `${fn}: ${name}[${i}] is a node of another graph`);
    });
  }

  /** As `handlesOf`, for what a new node is to come after. Null stands for nothing. */
  dependencies(fn: string, list: unknown): number[] {
    const handles = this.handlesOf(fn, 'dependencies', list ?? []);
    if (new Set(handles).size === handles.length) return handles;
    throw new HipError('invalid_value', `${fn}: dependencies lists a node twice`);
  }
}

export class NodeState {
  readonly object: GraphNode = new GraphNode(this);
  destroyed = false;
  child: GraphState | undefined;
  /** What it was made from, if that was not a capture. */
  params: unknown;

  constructor(
    readonly handle: number,
    readonly graph: GraphState,
  ) {}

  get isLive(): boolean {
    return !this.destroyed && this.graph.isLive;
  }

  given<T>(fn: string): T {
    if (this.params !== undefined) return this.params as T;
    throw new HipError('not_supported', `${fn}: the node was captured, or copied from another`);
  }

  get type(): GraphNodeType {
    return NODE_TYPES[driver().graphNodeGetType(this.handle) as keyof typeof NODE_TYPES];
  }
}

export interface ExecState {
  readonly resource: Resource;
  readonly flags: number;
}

const NODE_TYPES = {
  1: 'kernel',
  2: 'memcpy',
  3: 'memset',
  4: 'host',
  5: 'graph',
  6: 'empty',
  7: 'wait_event',
  8: 'event_record',
  13: 'mem_alloc',
  14: 'mem_free',
  15: 'batch_mem_op',
} as const;

/** What a node does. A library's call, such as a BLAS function, counts as a `'kernel'`. */
export type GraphNodeType = (typeof NODE_TYPES)[keyof typeof NODE_TYPES];

export function liveGraph(fn: string, value: unknown, name = 'graph'): GraphState {
  const state = graphs.get(value as object);
  if (state?.isLive) return state;
  throw badArgument(fn, name, 'a live Graph', value);
}

export function liveNode(fn: string, value: unknown, name = 'node'): NodeState {
  const state = nodes.get(value as object);
  if (state?.isLive) return state;
  throw badArgument(fn, name, 'a live GraphNode', value);
}

/** As `liveNode`, and of one type. */
export function liveNodeOf(fn: string, value: unknown, type: GraphNodeType): NodeState {
  const state = liveNode(fn, value);
  if (state.type === type) return state;
  throw badArgument(fn, "the node's type", describe(type), state.type);
}

/** An instance knows a node by its handle even after the node's graph has gone. */
export function nodeHandle(fn: string, value: unknown): number {
  const state = nodes.get(value as object);
  if (state) return state.handle;
  throw badArgument(fn, 'node', 'a GraphNode', value);
}

export function liveExec(fn: string, value: unknown): ExecState {
  const state = execs.get(value as object);
  if (state && state.resource.handle !== RELEASED) return state;
  throw badArgument(fn, 'graphExec', 'a live GraphExec', value);
}
