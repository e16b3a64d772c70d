// Nodes that only order or group other work: empty ones, events and child graphs.
import { check, driver } from '../driver.js';
import { type Event, eventRecordWithFlags, streamWaitEvent } from '../event.js';
import {
  type Graph,
  type GraphExec,
  type GraphNode,
  GraphState,
  liveExec,
  liveGraph,
  liveNodeOf,
  nodeHandle,
} from './handles.js';
import {
  type AddNode,
  type Dependencies,
  NodeKind,
  type SetExecNode,
  type SetNode,
} from './node-kind.js';
import { checkExplained, INVALID_VALUE, NOT_SUPPORTED } from './refusals.js';

/** Adds a node that does nothing, through which many nodes can wait for many. */
export function graphAddEmptyNode(graph: Graph, dependencies: Dependencies = null): GraphNode {
  const fn = 'graphAddEmptyNode';
  const state = liveGraph(fn, graph);
  const result = driver().graphAddEmptyNode(state.handle, state.dependencies(fn, dependencies));
  return state.node(check(fn, result)).object;
}

/** Adds a node that runs a clone of `childGraph`. */
export function graphAddChildGraphNode(
  graph: Graph,
  dependencies: Dependencies,
  childGraph: Graph,
): GraphNode {
  const fn = 'graphAddChildGraphNode';
  const state = liveGraph(fn, graph);
  const after = state.dependencies(fn, dependencies);
  const child = liveGraph(fn, childGraph, 'childGraph');
  const result = driver().graphAddChildGraphNode(state.handle, after, child.handle);
  if (child === state) checkExplained(fn, result, INVALID_VALUE, 'a graph cannot be its own child');
  const why = 'a child graph cannot allocate or free';
  return state.node(checkExplained(fn, result, NOT_SUPPORTED, why)).object;
}

/** The graph that a child graph node runs. It belongs to the node. */
export function graphChildGraphNodeGetGraph(node: GraphNode): Graph {
  const fn = 'graphChildGraphNodeGetGraph';
  const state = liveNodeOf(fn, node, 'graph');
  const handle = check(fn, driver().graphChildGraphNodeGetGraph(state.handle));
  state.child ??= new GraphState(handle, state);
  return state.child.object;
}

/** Gives a child graph node, in an instance, the parameters of a graph that was built alike. */
export function graphExecChildGraphNodeSetParams(
  graphExec: GraphExec,
  node: GraphNode,
  childGraph: Graph,
): void {
  const fn = 'graphExecChildGraphNodeSetParams';
  const result = driver().graphExecChildGraphNodeSetParams(
    liveExec(fn, graphExec).resource.handle,
    nodeHandle(fn, node),
    liveGraph(fn, childGraph, 'childGraph').handle,
  );
  const why = "node must be the instance's, and its graph have the nodes and edges of childGraph";
  checkExplained(fn, result, INVALID_VALUE, why);
}

type OnEvent = [event: Event];

const record = new NodeKind('event_record', {
  read: (_, event: Event) => event,
  queue: (stream, event) => eventRecordWithFlags(event, stream, 'external'),
});

/** Adds a node that records an event at each launch. */
export const graphAddEventRecordNode: AddNode<OnEvent> = record.adder('graphAddEventRecordNode');

/** The event that a node was given to record. */
export const graphEventRecordNodeGetEvent = record.getter('graphEventRecordNodeGetEvent');

/** Has a node record another event. */
export const graphEventRecordNodeSetEvent: SetNode<OnEvent> = record.setter(
  'graphEventRecordNodeSetEvent',
);

/** Has a node record another event in an instance's later launches. */
export const graphExecEventRecordNodeSetEvent: SetExecNode<OnEvent> = record.execSetter(
  'graphExecEventRecordNodeSetEvent',
);

const wait = new NodeKind('wait_event', {
  read: (_, event: Event) => event,
  queue: (stream, event) => streamWaitEvent(stream, event, 'external'),
});

/** Adds a node that waits for an event, as it is recorded at the time of each launch. */
export const graphAddEventWaitNode: AddNode<OnEvent> = wait.adder('graphAddEventWaitNode');

/** The event that a node was given to wait for. */
export const graphEventWaitNodeGetEvent = wait.getter('graphEventWaitNodeGetEvent');

/** Has a node wait for another event. */
export const graphEventWaitNodeSetEvent: SetNode<OnEvent> = wait.setter(
  'graphEventWaitNodeSetEvent',
);

/** Has a node wait for another event in an instance's later launches. */
export const graphExecEventWaitNodeSetEvent: SetExecNode<OnEvent> = wait.execSetter(
  'graphExecEventWaitNodeSetEvent',
);
