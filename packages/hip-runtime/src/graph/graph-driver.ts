import type { Result } from '../driver.js';

type Nodes = readonly number[];

/** The part of the Driver that deals with graphs. Nodes go by their handles. */
export interface GraphDriver {
  graphCreate(owner: object): Result;
  graphClone(owner: object, graph: number): Result;
  graphNodeFindInClone(original: number, clone: number): Result;
  graphAddEmptyNode(graph: number, dependencies: Nodes): Result;
  graphAddChildGraphNode(graph: number, dependencies: Nodes, child: number): Result;
  graphAddMemFreeNode(graph: number, dependencies: Nodes, address: number): Result;
  /** Adds a node that does what `model` does. */
  graphAddNodeLike(graph: number, dependencies: Nodes, model: number): Result;
  graphChildGraphNodeGetGraph(node: number): Result;
  /** Gives `node` what `model` does: in `exec`, or with 0 in its graph. */
  graphNodeAssign(exec: number, node: number, model: number): Result;
  graphDestroyNode(node: number): Result;
  graphNodeGetType(node: number): Result;
  graphAddDependencies(graph: number, from: Nodes, to: Nodes): Result;
  graphRemoveDependencies(graph: number, from: Nodes, to: Nodes): Result;
  graphGetNodes(graph: number): Result<Nodes>;
  graphGetRootNodes(graph: number): Result<Nodes>;
  graphNodeGetDependencies(node: number): Result<Nodes>;
  graphNodeGetDependentNodes(node: number): Result<Nodes>;
  graphGetEdges(graph: number): Result<{ from: Nodes; to: Nodes }>;
  graphDebugDotPrint(graph: number, path: string, flags: number): Result;

  graphInstantiate(owner: object, graph: number, flags: number): Result;
  graphLaunch(exec: number, stream: number): Result;
  graphUpload(exec: number, stream: number): Result;
  /** The `hipGraphExecUpdateResult`. */
  graphExecUpdate(exec: number, graph: number): Result;
  graphExecChildGraphNodeSetParams(exec: number, node: number, child: number): Result;
  graphNodeSetEnabled(exec: number, node: number, enabled: number): Result;
  graphNodeGetEnabled(exec: number, node: number): Result;
  deviceGetGraphMemAttribute(device: number, attribute: number): Result;
  deviceResetGraphMemAttribute(device: number, attribute: number): Result;
  deviceGraphMemTrim(device: number): Result;

  streamBeginCapture(stream: number, mode: number): Result;
  streamBeginCaptureToGraph(stream: number, graph: number, after: Nodes, mode: number): Result;
  /** The owner is null for a graph that has one. */
  streamEndCapture(owner: object | null, stream: number): Result;
  streamGetCaptureInfo(
    stream: number,
  ): Result<{ status: number; id: number; graph: number; dependencies: Nodes }>;
  streamUpdateCaptureDependencies(stream: number, dependencies: Nodes, flags: number): Result;
  threadExchangeStreamCaptureMode(mode: number): Result;
}
