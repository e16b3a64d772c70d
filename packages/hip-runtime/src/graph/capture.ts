// Stream capture: work that is given to a stream becomes the nodes of a graph.
import { checkChoice } from '../arguments.js';
import { check, driver, type Result } from '../driver.js';
import { HipError } from '../errors.js';
import { Resource } from '../resource.js';
import { type Stream, streamHandle } from '../stream.js';
import { type Graph, type GraphNode, GraphState, liveGraph } from './handles.js';
import { checkExplained, ILLEGAL_STATE } from './refusals.js';

const MODES = ['global', 'thread_local', 'relaxed'] as const;
const STATUSES = ['none', 'active', 'invalidated'] as const;

/** Which threads may not allocate during a capture: all, only the capturing one, or none. */
export type StreamCaptureMode = (typeof MODES)[number];

/** A capture is `'invalidated'` by a call that it forbids, and can then only be ended. */
export type StreamCaptureStatus = (typeof STATUSES)[number];

/** The state of a stream's capture. */
export interface StreamCaptureInfo {
  status: StreamCaptureStatus;
  /** Unique in the process, and the same for all streams of a capture; 0 without one. */
  id: number;
  /** The graph so far. */
  graph: Graph | null;
  /** What the stream's next node will wait for. */
  dependencies: GraphNode[];
}

/** The captures in progress, by the handles of their graphs. A destroyed stream ends its own. */
const captures = new Map<number, { graph: GraphState; origin: number }>();

function checkMode(fn: string, mode: unknown): number {
  return MODES.indexOf(checkChoice(fn, 'mode', mode, MODES));
}

function infoOf(fn: string, stream: number) {
  return check(fn, driver().streamGetCaptureInfo(stream));
}

function forget(graph: GraphState): void {
  graph.isBeingCaptured = false;
  captures.delete(graph.handle);
}

function begin(fn: string, stream: unknown, start: (origin: number) => Result, into?: GraphState) {
  const origin = streamHandle(fn, stream);
  if (origin === 0) {
    const message = `${fn}: the null stream cannot be captured; use one from streamCreate`;
    throw new HipError('stream_capture_unsupported', message);
  }
  for (const earlier of captures.values()) {
    if (driver().streamGetFlags(earlier.origin) < 0) forget(earlier.graph);
  }
  checkExplained(
    fn,
    start(origin),
    ILLEGAL_STATE,
    'the stream or the graph is in use by a capture',
  );
  const graph = into ?? new GraphState(infoOf(fn, origin).graph);
  graph.isBeingCaptured = true;
  captures.set(graph.handle, { graph, origin });
}

/**
 * From now on the stream's work, BLAS calls on device arrays included, is recorded and not run.
 * Another stream joins the capture by waiting for an event that is recorded in it.
 */
export function streamBeginCapture(stream: Stream, mode: StreamCaptureMode = 'global'): void {
  const fn = 'streamBeginCapture';
  begin(fn, stream, (origin) => driver().streamBeginCapture(origin, checkMode(fn, mode)));
}

/** As `streamBeginCapture`, into an existing graph, after some of its nodes. */
export function streamBeginCaptureToGraph(
  stream: Stream,
  graph: Graph,
  dependencies: readonly GraphNode[] | null = null,
  mode: StreamCaptureMode = 'global',
): void {
  const fn = 'streamBeginCaptureToGraph';
  const into = liveGraph(fn, graph);
  const after = into.dependencies(fn, dependencies);
  const start = (origin: number) =>
    driver().streamBeginCaptureToGraph(origin, into.handle, after, checkMode(fn, mode));
  begin(fn, stream, start, into);
}

/** Ends the capture that began on the stream, and gives its graph. */
export function streamEndCapture(stream: Stream): Graph {
  const fn = 'streamEndCapture';
  const handle = streamHandle(fn, stream);
  const graph = captures.get(infoOf(fn, handle).graph)?.graph;
  if (!graph) throw new HipError('illegal_state', `${fn}: the stream is not being captured`);
  try {
    if (graph.resource) {
      check(fn, driver().streamEndCapture(null, handle));
    } else {
      const resource = new Resource((owner) => driver().streamEndCapture(owner, handle));
      check(fn, resource.handle);
      graph.resource = resource;
    }
    return graph.object;
  } finally {
    if (infoOf(fn, handle).status === 0) forget(graph);
  }
}

/** Whether the stream is being captured. */
export function streamIsCapturing(stream?: Stream | null): StreamCaptureStatus {
  const { status } = infoOf('streamIsCapturing', streamHandle('streamIsCapturing', stream));
  return STATUSES[status] as StreamCaptureStatus;
}

/** The state of the stream's capture, if it has one. */
export function streamGetCaptureInfo(stream?: Stream | null): StreamCaptureInfo {
  const info = infoOf('streamGetCaptureInfo', streamHandle('streamGetCaptureInfo', stream));
  const graph = captures.get(info.graph)?.graph;
  return {
    status: STATUSES[info.status] as StreamCaptureStatus,
    id: info.id,
    graph: graph?.object ?? null,
    dependencies: graph?.objectsOf(info.dependencies) ?? [],
  };
}

/** Adds to, or sets, what the capturing stream's next node will wait for. */
export function streamUpdateCaptureDependencies(
  stream: Stream,
  dependencies: readonly GraphNode[],
  flags: 'add' | 'set' = 'add',
): void {
  const fn = 'streamUpdateCaptureDependencies';
  const handle = streamHandle(fn, stream);
  const replace = checkChoice(fn, 'flags', flags, ['add', 'set']) === 'set';
  const graph = captures.get(infoOf(fn, handle).graph)?.graph;
  if (!graph) throw new HipError('illegal_state', `${fn}: the stream is not being captured`);
  const nodes = graph.dependencies(fn, dependencies);
  check(fn, driver().streamUpdateCaptureDependencies(handle, nodes, Number(replace)));
}

/** Sets whose captures keep this thread from allocating, and gives the previous mode. */
export function threadExchangeStreamCaptureMode(mode: StreamCaptureMode): StreamCaptureMode {
  const fn = 'threadExchangeStreamCaptureMode';
  const previous = check(fn, driver().threadExchangeStreamCaptureMode(checkMode(fn, mode)));
  return MODES[previous] as StreamCaptureMode;
}
