// Making graphs, their edges, and questions about them.
import { badArgument, checkFlags, checkInteger } from '../arguments.js';
import { describe } from '../describe.js';
import { check, driver, type Result } from '../driver.js';
import { HipError } from '../errors.js';
import { Resource } from '../resource.js';
import {
  type Graph,
  type GraphNode,
  type GraphNodeType,
  GraphState,
  liveGraph,
  liveNode,
} from './handles.js';
import { checkExplained, INVALID_VALUE, NOT_SUPPORTED, OPERATING_SYSTEM } from './refusals.js';

function owned(resource: Resource): Graph {
  const state = new GraphState(resource.handle);
  state.resource = resource;
  return state.object;
}

/** Makes an empty graph. */
export function graphCreate(flags: 0 = 0): Graph {
  checkInteger('graphCreate', 'flags', flags, 0, 0);
  const resource = new Resource((owner) => driver().graphCreate(owner));
  check('graphCreate', resource.handle);
  return owned(resource);
}

/** Makes a graph with the same nodes and edges. */
export function graphClone(originalGraph: Graph): Graph {
  const { handle } = liveGraph('graphClone', originalGraph, 'originalGraph');
  const resource = new Resource((owner) => driver().graphClone(owner, handle));
  checkExplained('graphClone', resource.handle, NOT_SUPPORTED, 'the graph allocates or frees');
  return owned(resource);
}

/** The node of a clone that was copied from `originalNode`. */
export function graphNodeFindInClone(originalNode: GraphNode, clonedGraph: Graph): GraphNode {
  const fn = 'graphNodeFindInClone';
  const original = liveNode(fn, originalNode, 'originalNode');
  const clone = liveGraph(fn, clonedGraph, 'clonedGraph');
  const result = driver().graphNodeFindInClone(original.handle, clone.handle);
  const why = 'clonedGraph has no copy of the node';
  return clone.node(checkExplained(fn, result, INVALID_VALUE, why)).object;
}

/** Destroys a graph. Its instances are unaffected. */
export function graphDestroy(graph: Graph): void {
  const { resource, isBeingCaptured } = liveGraph('graphDestroy', graph);
  if (!resource || isBeingCaptured) {
    throw new HipError('illegal_state', 'graphDestroy: the graph belongs to a node or a capture');
  }
  resource.release();
}

/** Removes a node, and its edges, from its graph. */
export function graphDestroyNode(node: GraphNode): void {
  const state = liveNode('graphDestroyNode', node);
  check('graphDestroyNode', driver().graphDestroyNode(state.handle));
  state.destroyed = true;
}

/** What kind of work a node is. */
export function graphNodeGetType(node: GraphNode): GraphNodeType {
  return liveNode('graphNodeGetType', node).type;
}

/** A change to the edges from each `from[i]` to `to[i]`: to all of them, or to none. */
export type EdgeChange = (
  graph: Graph,
  from: readonly GraphNode[],
  to: readonly GraphNode[],
) => void;

function edgeChange(fn: 'graphAddDependencies' | 'graphRemoveDependencies', why: string) {
  return (graph: Graph, from: unknown, to: unknown) => {
    const state = liveGraph(fn, graph);
    const sources = state.handlesOf(fn, 'from', from);
    const targets = state.handlesOf(fn, 'to', to);
    if (sources.length !== targets.length) {
      throw badArgument(fn, 'to', `as long as from (${sources.length})`, to);
    }
    checkExplained(fn, driver()[fn](state.handle, sources, targets), INVALID_VALUE, why);
  };
}

/** Makes each `to[i]` wait for `from[i]`. */
export const graphAddDependencies: EdgeChange = edgeChange(
  'graphAddDependencies',
  'an edge exists already, is listed twice, or leads from a node to itself',
);

/** Undoes `graphAddDependencies`. */
export const graphRemoveDependencies: EdgeChange = edgeChange(
  'graphRemoveDependencies',
  'an edge does not exist, or is listed twice',
);

function listed(fn: string, graph: GraphState, result: Result<readonly number[]>): GraphNode[] {
  return graph.objectsOf(check(fn, result));
}

/** A graph's nodes, oldest first. */
export function graphGetNodes(graph: Graph): GraphNode[] {
  const state = liveGraph('graphGetNodes', graph);
  return listed('graphGetNodes', state, driver().graphGetNodes(state.handle));
}

/** The nodes that wait for no other. */
export function graphGetRootNodes(graph: Graph): GraphNode[] {
  const state = liveGraph('graphGetRootNodes', graph);
  return listed('graphGetRootNodes', state, driver().graphGetRootNodes(state.handle));
}

/** The nodes that a node waits for. */
export function graphNodeGetDependencies(node: GraphNode): GraphNode[] {
  const { graph, handle } = liveNode('graphNodeGetDependencies', node);
  return listed('graphNodeGetDependencies', graph, driver().graphNodeGetDependencies(handle));
}

/** The nodes that wait for a node. */
export function graphNodeGetDependentNodes(node: GraphNode): GraphNode[] {
  const { graph, handle } = liveNode('graphNodeGetDependentNodes', node);
  return listed('graphNodeGetDependentNodes', graph, driver().graphNodeGetDependentNodes(handle));
}

/** A graph's edges: each `to[i]` waits for `from[i]`. */
export function graphGetEdges(graph: Graph): { from: GraphNode[]; to: GraphNode[] } {
  const state = liveGraph('graphGetEdges', graph);
  const { from, to } = check('graphGetEdges', driver().graphGetEdges(state.handle));
  return { from: state.objectsOf(from), to: state.objectsOf(to) };
}

const DOT_FLAGS = {
  verbose: 1,
  kernel_node_params: 4,
  memcpy_node_params: 8,
  memset_node_params: 16,
  event_node_params: 64,
  handles: 1024,
} as const;

/** Details for the labels of a drawing. `'verbose'` is all of them. */
export type GraphDotFlag = keyof typeof DOT_FLAGS;

/** Writes a drawing of the graph to a file, in Graphviz's DOT language. */
export function graphDebugDotPrint(
  graph: Graph,
  path: string,
  flags: GraphDotFlag | readonly GraphDotFlag[] | 0 = 0,
): void {
  const fn = 'graphDebugDotPrint';
  if (typeof path !== 'string' || path.includes('\0'))
    throw badArgument(fn, 'path', 'a path', path);
  const bits = checkFlags(fn, flags === 0 ? [] : flags, DOT_FLAGS);
  const result = driver().graphDebugDotPrint(liveGraph(fn, graph).handle, path, bits);
  checkExplained(fn, result, OPERATING_SYSTEM, `cannot write ${describe(path)}`);
}
