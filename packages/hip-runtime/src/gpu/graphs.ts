import type { GraphDriver } from '../graph/graph-driver.js';
import type { Ledger } from './ledger.js';
import { type CValue, koffi } from './library.js';
import type { CapturedCopies } from './memory.js';
import { ERRORS, Failure, succeeds, Unsupported, wordsOf } from './runtime.js';
import { NODE_TYPES } from './runtime-constants.js';
import type { RuntimeFunction } from './runtime-functions.js';

type NodeType = keyof typeof NODE_TYPES;

/** For each kind of node: the functions that add one, change it, and change it in an instance. */
const EDITORS: Partial<Record<NodeType, [RuntimeFunction, RuntimeFunction, RuntimeFunction]>> = {
  Kernel: ['graphAddKernelNode', 'graphKernelNodeSetParams', 'graphExecKernelNodeSetParams'],
  Memcpy: ['graphAddMemcpyNode1D', 'graphMemcpyNodeSetParams1D', 'graphExecMemcpyNodeSetParams1D'],
  Memset: ['graphAddMemsetNode', 'graphMemsetNodeSetParams', 'graphExecMemsetNodeSetParams'],
  EventRecord: [
    'graphAddEventRecordNode',
    'graphEventRecordNodeSetEvent',
    'graphExecEventRecordNodeSetEvent',
  ],
  WaitEvent: [
    'graphAddEventWaitNode',
    'graphEventWaitNodeSetEvent',
    'graphExecEventWaitNodeSetEvent',
  ],
};

/** Room for any struct of a node's parameters. They go from one call to the next unread. */
const PARAMETER_BYTES = 256;
const CAPTURE_ACTIVE = 1;
/** The vendors take this flag only with a stream to upload on. A launch uploads anyway. */
const INSTANTIATE_UPLOAD = 2;

const listOf = (nodes: readonly number[]): [CValue, number] => [
  nodes.length > 0 ? wordsOf(nodes) : null,
  nodes.length,
];

/** Ends a capture whose stream is being destroyed. */
export function abandonCapture(ledger: Ledger, stream: number): void {
  const { api } = ledger.runtime;
  const graph = ledger.captures.get(stream) as number;
  const isOwned = ledger.graphs.has(graph);
  ledger.captures.delete(stream);
  try {
    api.streamEndCapture(stream);
    if (!isOwned) api.graphDestroy(graph);
  } catch (error) {
    // An invalid capture ends all the same, and leaves no graph.
    if (!(error instanceof Failure)) throw error;
  }
  if (!isOwned) ledger.letGo(graph);
  ledger.catchUp();
}

function captureDriver(ledger: Ledger, own: (owner: object, graph: number) => number) {
  const { api } = ledger.runtime;
  // The graph is noted at once: the vendors tell nothing of a capture that has become invalid.
  const began = (stream: number) => {
    const [, , graph = 0] = api.streamGetCaptureInfo<number[]>(stream);
    ledger.captures.set(stream, graph);
    return 0;
  };
  return {
    streamBeginCapture(stream, mode) {
      api.streamBeginCapture(stream, mode);
      return began(stream);
    },
    streamBeginCaptureToGraph(stream, graph, after, mode) {
      api.streamBeginCaptureToGraph(stream, graph, ...listOf(after), mode);
      return began(stream);
    },
    streamEndCapture(owner, stream) {
      const graph = ledger.captures.get(stream) ?? 0;
      try {
        api.streamEndCapture(stream);
        return owner ? own(owner, graph) : 0;
      } finally {
        if (api.streamIsCapturing(stream) === 0) {
          ledger.captures.delete(stream);
          if (!ledger.graphs.has(graph)) ledger.letGo(graph);
          ledger.catchUp();
        }
      }
    },
    streamGetCaptureInfo(stream) {
      const status = stream === 0 ? 0 : api.streamIsCapturing(stream);
      if (status !== CAPTURE_ACTIVE) {
        return { status, id: 0, graph: ledger.captures.get(stream) ?? 0, dependencies: [] };
      }
      const [, id = 0, graph = 0, list = 0, count = 0] = api.streamGetCaptureInfo<number[]>(stream);
      const nodes = count > 0 ? new BigUint64Array(koffi().view(BigInt(list), 8 * count)) : [];
      return { status, id, graph, dependencies: Array.from(nodes, Number) };
    },
    streamUpdateCaptureDependencies: (stream, nodes, flags) =>
      api.streamUpdateCaptureDependencies(stream, ...listOf(nodes), flags),
    threadExchangeStreamCaptureMode(mode) {
      const cell = Int32Array.of(mode);
      api.threadExchangeStreamCaptureMode(cell);
      return cell[0] as number;
    },
  } satisfies Partial<GraphDriver>;
}

export function graphDriver(ledger: Ledger, captured: CapturedCopies): Partial<GraphDriver> {
  const { api } = ledger.runtime;
  /** For each node and child graph that the program has seen: the outermost graph that has it. */
  const homes = new Map<number, number>();
  const homeOf = (part: number) => (ledger.graphs.has(part) ? part : (homes.get(part) ?? part));
  const inherit = (holder: number, from: number) =>
    ledger.hold(holder, ledger.heldBy(homeOf(from)));
  const seen = (part: number, within: number) => {
    homes.set(part, homeOf(within));
    return part;
  };
  /** An instance knows a node after its graph has gone, but the vendors would read freed memory. */
  const live = (node: number) => {
    if (homes.has(node)) return node;
    throw new Unsupported("an instance's nodes go with the graph that it was made from");
  };

  function own(owner: object, graph: number): number {
    ledger.graphs.add(graph);
    ledger.own(owner, () => {
      ledger.graphs.delete(graph);
      captured.delete(graph);
      for (const [part, home] of homes) if (home === graph) homes.delete(part);
      api.graphDestroy(graph);
      ledger.letGo(graph);
    });
    return graph;
  }

  /** The lists of a function that is asked first for their length, and then to fill them. */
  function lists(name: RuntimeFunction, of: number, count = 1): number[][] {
    const length = new BigUint64Array(1);
    api[name](of, ...Array(count).fill(null), length);
    const arrays = Array.from({ length: count }, () => new BigUint64Array(Number(length[0])));
    if (length[0]) api[name](of, ...arrays, length);
    return arrays.map((nodes) => Array.from(nodes, (node) => seen(Number(node), of)));
  }

  function typeOf(node: number): NodeType {
    const value = api.graphNodeGetType(node);
    const names = Object.keys(NODE_TYPES) as NodeType[];
    // What a library has captured may be of a kind that we have no name for.
    return names.find((name) => NODE_TYPES[name][0] === value) ?? 'Kernel';
  }

  /** How to give a node the work of `model`, which is alone in a graph. */
  function recipeOf(model: number) {
    const type = typeOf(model);
    const editors = EDITORS[type];
    // HIP does not give back the parameters of a linear copy.
    const copy = captured.get(homeOf(model));
    const isAlone = lists('graphGetNodes', homeOf(model))[0]?.length === 1;
    if (!editors || !isAlone || (type === 'Memcpy' && !copy)) {
      throw new Unsupported('a node copies only linear bytes that do not overlap; capture others');
    }
    if (copy) return { type, editors, values: copy };
    if (type === 'Kernel' || type === 'Memset') {
      const parameters = new Uint8Array(PARAMETER_BYTES);
      api[`graph${type}NodeGetParams`](model, parameters);
      return { type, editors, values: [parameters] };
    }
    const kind = type === 'WaitEvent' ? 'Wait' : 'Record';
    return { type, editors, values: [api[`graphEvent${kind}NodeGetEvent`](model)] };
  }

  const edges =
    (name: RuntimeFunction) => (graph: number, from: readonly number[], to: readonly number[]) =>
      from.length && api[name](graph, wordsOf(from), wordsOf(to), from.length);

  return {
    ...captureDriver(ledger, own),
    graphCreate: (owner) => own(owner, api.graphCreate()),
    graphClone(owner, graph) {
      const clone = own(owner, api.graphClone(graph));
      inherit(clone, graph);
      return clone;
    },
    graphNodeFindInClone: (node, clone) => seen(api.graphNodeFindInClone(node, clone), clone),
    graphAddEmptyNode: (graph, after) =>
      seen(api.graphAddEmptyNode(graph, ...listOf(after)), graph),
    graphAddChildGraphNode(graph, after, child) {
      if (graph === child) throw new Failure(ERRORS.invalidValue);
      inherit(homeOf(graph), child);
      return seen(api.graphAddChildGraphNode(graph, ...listOf(after), child), graph);
    },
    graphChildGraphNodeGetGraph: (node) => seen(api.graphChildGraphNodeGetGraph(node), node),
    graphAddNodeLike(graph, after, model) {
      const { editors, values } = recipeOf(model);
      inherit(homeOf(graph), model);
      return seen(api[editors[0]](graph, ...listOf(after), ...values), graph);
    },
    graphNodeAssign(exec, node, model) {
      const { type, editors, values } = recipeOf(model);
      if (typeOf(live(node)) !== type) throw new Failure(ERRORS.invalidValue);
      inherit(exec || homeOf(node), model);
      return exec ? api[editors[2]](exec, node, ...values) : api[editors[1]](node, ...values);
    },
    graphDestroyNode(node) {
      api.graphDestroyNode(node);
      homes.delete(node);
      return 0;
    },
    graphNodeGetType: (node) => NODE_TYPES[typeOf(node)][1],
    graphAddDependencies: edges('graphAddDependencies'),
    graphRemoveDependencies: edges('graphRemoveDependencies'),
    graphGetNodes: (graph) => lists('graphGetNodes', graph).flat(),
    graphGetRootNodes: (graph) => lists('graphGetRootNodes', graph).flat(),
    graphNodeGetDependencies: (node) => lists('graphNodeGetDependencies', node).flat(),
    graphNodeGetDependentNodes: (node) => lists('graphNodeGetDependentNodes', node).flat(),
    graphGetEdges(graph) {
      const [from = [], to = []] = lists('graphGetEdges', graph, 2);
      return { from, to };
    },
    graphDebugDotPrint: (graph, path, flags) => api.graphDebugDotPrint(graph, path, flags),
    graphInstantiate(owner, graph, flags) {
      const exec = api.graphInstantiateWithFlags(graph, flags & ~INSTANTIATE_UPLOAD);
      const device = api.getDevice();
      lists('graphGetNodes', graph);
      inherit(exec, graph);
      ledger.own(owner, () =>
        ledger.whenIdle(device, () => {
          api.graphExecDestroy(exec);
          ledger.letGo(exec);
        }),
      );
      return exec;
    },
    graphLaunch: (exec, stream) => api.graphLaunch(exec, stream),
    graphUpload: (exec, stream) => api.graphUpload(exec, stream),
    graphExecUpdate(exec, graph) {
      const result = new Int32Array(PARAMETER_BYTES / 4);
      const update = () => api.graphExecUpdate(exec, graph, result);
      if (!succeeds(update, ERRORS.graphExecUpdateFailure)) return result[0] || 1;
      inherit(exec, graph);
      return 0;
    },
    graphExecChildGraphNodeSetParams(exec, node, child) {
      inherit(exec, child);
      return api.graphExecChildGraphNodeSetParams(exec, live(node), child);
    },
    graphNodeSetEnabled: (exec, node, on) => api.graphNodeSetEnabled(exec, live(node), on),
    graphNodeGetEnabled: (exec, node) => api.graphNodeGetEnabled(exec, live(node)),
  };
}
