// Instantiating graphs, updating and launching them.
import { badArgument, checkChoice, checkFlags, checkInteger, flagsIn } from '../arguments.js';
import { checkDevice } from '../device.js';
import { check, driver } from '../driver.js';
import { HipError } from '../errors.js';
import { Resource } from '../resource.js';
import { type Stream, streamHandle } from '../stream.js';
import {
  type Graph,
  GraphExec,
  type GraphNode,
  liveExec,
  liveGraph,
  nodeHandle,
} from './handles.js';
import { checkExplained, INVALID_VALUE } from './refusals.js';

const FLAGS = { auto_free_on_launch: 1, upload: 2, use_node_priority: 8 } as const;

/** With `'auto_free_on_launch'`, a launch first frees what the previous one left allocated. */
export type GraphInstantiateFlag = keyof typeof FLAGS;

function instantiate(fn: string, graph: unknown, flags: number): GraphExec {
  const { handle } = liveGraph(fn, graph);
  const resource = new Resource((owner) => driver().graphInstantiate(owner, handle, flags));
  checkExplained(fn, resource.handle, INVALID_VALUE, "the graph's dependencies form a cycle");
  return new GraphExec({ resource, flags });
}

/** Makes a graph ready to launch. Later changes to the graph do not reach the instance. */
export function graphInstantiate(graph: Graph): GraphExec {
  return instantiate('graphInstantiate', graph, 0);
}

/** As `graphInstantiate`, with one flag or a list of them. */
export function graphInstantiateWithFlags(
  graph: Graph,
  flags: GraphInstantiateFlag | readonly GraphInstantiateFlag[] | 0 = 0,
): GraphExec {
  const fn = 'graphInstantiateWithFlags';
  return instantiate(fn, graph, checkFlags(fn, flags === 0 ? [] : flags, FLAGS));
}

/** The flags that an instance was made with. */
export function graphExecGetFlags(graphExec: GraphExec): GraphInstantiateFlag[] {
  const { flags } = liveExec('graphExecGetFlags', graphExec);
  return flagsIn(flags, FLAGS);
}

/** Queues all of an instance's work on a stream, behind its previous launch. */
export function graphLaunch(graphExec: GraphExec, stream?: Stream | null): void {
  const fn = 'graphLaunch';
  const { resource } = liveExec(fn, graphExec);
  const result = driver().graphLaunch(resource.handle, streamHandle(fn, stream));
  const why = 'the graph allocates memory that is still allocated, or frees memory that is not';
  checkExplained(fn, result, INVALID_VALUE, why);
}

/** Moves an instance to the device ahead of its launch. On the CPU it is there already. */
export function graphUpload(graphExec: GraphExec, stream?: Stream | null): void {
  const { resource } = liveExec('graphUpload', graphExec);
  check('graphUpload', driver().graphUpload(resource.handle, streamHandle('graphUpload', stream)));
}

/** Destroys an instance. Launches that are already queued still run. */
export function graphExecDestroy(graphExec: GraphExec): void {
  liveExec('graphExecDestroy', graphExec).resource.release();
}

const TOPOLOGY_CHANGED = 2;

/** Gives an instance the parameters of a graph that was built alike. If not, nothing changes. */
export function graphExecUpdate(graphExec: GraphExec, graph: Graph): 'success' {
  const fn = 'graphExecUpdate';
  const { resource } = liveExec(fn, graphExec);
  const outcome = check(fn, driver().graphExecUpdate(resource.handle, liveGraph(fn, graph).handle));
  if (outcome === 0) return 'success';
  const change = outcome === TOPOLOGY_CHANGED ? 'other nodes or edges' : 'a node of another type';
  const message = `${fn}: the graph has ${change} than the instance; instantiate it instead`;
  throw new HipError('graph_exec_update_failure', message);
}

const NOT_SWITCHABLE = 'node must be a kernel, memcpy or memset node of the instantiated graph';

/** Has later launches run or skip a kernel, memcpy or memset node. */
export function graphNodeSetEnabled(graphExec: GraphExec, node: GraphNode, enabled: boolean): void {
  const fn = 'graphNodeSetEnabled';
  if (typeof enabled !== 'boolean') throw badArgument(fn, 'enabled', 'true or false', enabled);
  const { handle } = liveExec(fn, graphExec).resource;
  const result = driver().graphNodeSetEnabled(handle, nodeHandle(fn, node), Number(enabled));
  checkExplained(fn, result, INVALID_VALUE, NOT_SWITCHABLE);
}

/** Whether launches run a kernel, memcpy or memset node. */
export function graphNodeGetEnabled(graphExec: GraphExec, node: GraphNode): boolean {
  const fn = 'graphNodeGetEnabled';
  const { handle } = liveExec(fn, graphExec).resource;
  const result = driver().graphNodeGetEnabled(handle, nodeHandle(fn, node));
  return checkExplained(fn, result, INVALID_VALUE, NOT_SWITCHABLE) !== 0;
}

const FIGURES = [
  'used_mem_current',
  'used_mem_high',
  'reserved_mem_current',
  'reserved_mem_high',
] as const;

/** Bytes that launches have left allocated, or that allocation nodes hold: now, or at most. */
export type GraphMemAttribute = (typeof FIGURES)[number];

/** A figure for the memory of a device's allocation nodes. */
export function deviceGetGraphMemAttribute(device: number, attribute: GraphMemAttribute): number {
  const fn = 'deviceGetGraphMemAttribute';
  const figure = FIGURES.indexOf(checkChoice(fn, 'attribute', attribute, FIGURES));
  return check(fn, driver().deviceGetGraphMemAttribute(checkDevice(fn, device, 'device'), figure));
}

/** Brings a high-water mark down to the current figure. */
export function deviceSetGraphMemAttribute(
  device: number,
  attribute: 'used_mem_high' | 'reserved_mem_high',
  value: 0,
): void {
  const fn = 'deviceSetGraphMemAttribute';
  checkInteger(fn, 'value', value, 0, 0);
  const mark = checkChoice(fn, 'attribute', attribute, ['used_mem_high', 'reserved_mem_high']);
  check(
    fn,
    driver().deviceResetGraphMemAttribute(checkDevice(fn, device, 'device'), FIGURES.indexOf(mark)),
  );
}

/** Returns unused graph memory to the system. On the CPU that happens as each graph is destroyed. */
export function deviceGraphMemTrim(device: number): void {
  const fn = 'deviceGraphMemTrim';
  check(fn, driver().deviceGraphMemTrim(checkDevice(fn, device, 'device')));
}
