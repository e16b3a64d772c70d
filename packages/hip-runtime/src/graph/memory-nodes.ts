// Nodes that copy, fill, allocate and free.
import { badArgument, checkInteger, checkObject } from '../arguments.js';
import { type DeviceArray, liveExtent } from '../device-array.js';
import { driver } from '../driver.js';
import { mallocAsync } from '../memory-pool.js';
import { type Memory, operand } from '../operand.js';
import { type Memcpy3DParms, memcpy3DAsync, memset2DAsync } from '../pitched.js';
import { memcpyAsync, memsetAsync, memsetD16Async, memsetD32Async } from '../transfer.js';
import { type Graph, type GraphNode, liveGraph, liveNodeOf } from './handles.js';
import {
  type AddNode,
  type Dependencies,
  NodeKind,
  type SetExecNode,
  type SetNode,
} from './node-kind.js';
import { checkExplained, INVALID_VALUE } from './refusals.js';

type Linear = [dst: Memory, src: Memory, sizeBytes?: number];

const linear = new NodeKind('memcpy', {
  read(fn, ...[dst, src, sizeBytes]: Linear) {
    const width = sizeBytes === undefined ? operand(fn, 'src', src).bytes : sizeBytes;
    const row = (ptr: Memory) => ({ ptr, pitch: width, ysize: 1 });
    return { dstPtr: row(dst), srcPtr: row(src), extent: { width, height: 1, depth: 1 } };
  },
  queue: (stream, { dstPtr, srcPtr, extent }) =>
    memcpyAsync(dstPtr.ptr, srcPtr.ptr, extent.width, stream),
});

/**
 * Adds a node that copies as `memcpy` does. An ordinary TypedArray is read or written at each
 * launch, by this thread, at the times when a host function would run.
 */
export const graphAddMemcpyNode1D: AddNode<Linear> = linear.adder('graphAddMemcpyNode1D');

/** Changes a memcpy node. */
export const graphMemcpyNodeSetParams1D: SetNode<Linear> = linear.setter(
  'graphMemcpyNodeSetParams1D',
);

/** Changes a memcpy node for an instance's later launches. */
export const graphExecMemcpyNodeSetParams1D: SetExecNode<Linear> = linear.execSetter(
  'graphExecMemcpyNodeSetParams1D',
);

type Box = [params: Memcpy3DParms];

const box = new NodeKind('memcpy', {
  read(fn, params: Memcpy3DParms): Memcpy3DParms {
    const given = checkObject(fn, 'params', params);
    const { dstPtr, dstArray, dstPos, srcPtr, srcArray, srcPos, extent } = given;
    return {
      ...(dstArray && { dstArray }),
      ...(dstPtr && { dstPtr: { ...checkObject(fn, 'dstPtr', dstPtr) } }),
      dstPos: { ...checkObject(fn, 'dstPos', dstPos ?? {}) },
      ...(srcArray && { srcArray }),
      ...(srcPtr && { srcPtr: { ...checkObject(fn, 'srcPtr', srcPtr) } }),
      srcPos: { ...checkObject(fn, 'srcPos', srcPos ?? {}) },
      extent: { ...checkObject(fn, 'extent', extent) },
    };
  },
  queue: (stream, params) => memcpy3DAsync(params, stream),
});

/** As `graphAddMemcpyNode1D`, for the box that `memcpy3D` would copy. */
export const graphAddMemcpyNode: AddNode<Box> = box.adder('graphAddMemcpyNode');

/** The parameters that a memcpy node was given, as a box. */
export const graphMemcpyNodeGetParams = box.getter('graphMemcpyNodeGetParams');

/** Changes a memcpy node to copy a box. */
export const graphMemcpyNodeSetParams: SetNode<Box> = box.setter('graphMemcpyNodeSetParams');

/** Changes a memcpy node to copy a box in an instance's later launches. */
export const graphExecMemcpyNodeSetParams: SetExecNode<Box> = box.execSetter(
  'graphExecMemcpyNodeSetParams',
);

/** A fill of `height` rows of `width` elements with an integer. */
export interface MemsetParams {
  dst: Memory;
  value: number;
  /** In bytes. Default 1, which it must be if there are several rows. */
  elementSize?: 1 | 2 | 4;
  /** By default, one row is all of `dst`. */
  width?: number;
  /** Default 1. */
  height?: number;
  /** The bytes from the start of one row to the next, if there are several. */
  pitch?: number;
}

type Fill = [params: MemsetParams];

const FILLS = { 1: memsetAsync, 2: memsetD16Async, 4: memsetD32Async };

const fill = new NodeKind('memset', {
  read(fn, params: MemsetParams) {
    const { elementSize = 1, height = 1, ...rest } = checkObject(fn, 'params', params);
    if (![1, 2, 4].includes(elementSize))
      throw badArgument(fn, 'elementSize', '1, 2 or 4', elementSize);
    if (height !== 1) checkInteger(fn, 'elementSize, with several rows,', elementSize, 1, 1);
    return { ...rest, elementSize, height };
  },
  queue: (stream, { dst, value, elementSize, width, height, pitch }) =>
    height === 1
      ? FILLS[elementSize](dst, value, width, stream)
      : memset2DAsync(dst, pitch as number, value, width as number, height, stream),
});

/** Adds a node that fills memory. */
export const graphAddMemsetNode: AddNode<Fill> = fill.adder('graphAddMemsetNode');

/** The parameters that a memset node was given. */
export const graphMemsetNodeGetParams: (node: GraphNode) => MemsetParams = fill.getter(
  'graphMemsetNodeGetParams',
);

/** Changes a memset node. */
export const graphMemsetNodeSetParams: SetNode<Fill> = fill.setter('graphMemsetNodeSetParams');

/** Changes a memset node for an instance's later launches. */
export const graphExecMemsetNodeSetParams: SetExecNode<Fill> = fill.execSetter(
  'graphExecMemsetNodeSetParams',
);

/** The memory of an allocation node, which is the same at every launch. */
export interface MemAllocNodeParams {
  bytesize: number;
  /** For the nodes that come after the allocation and before its free. `as` gives it a type. */
  dptr: DeviceArray<'u8'>;
}

const allocation = new NodeKind('mem_alloc', {
  read: (fn, params: { bytesize: number }) => {
    const { bytesize } = checkObject(fn, 'params', params);
    checkInteger(fn, 'bytesize', bytesize, 1, Number.MAX_SAFE_INTEGER);
    return { bytesize } as MemAllocNodeParams;
  },
  queue(stream, params) {
    params.dptr = mallocAsync('u8', params.bytesize, stream);
  },
});

/** Adds a node that allocates on the current device. `graphMemAllocNodeGetParams` has the array. */
export const graphAddMemAllocNode: AddNode<[params: { bytesize: number }]> =
  allocation.adder('graphAddMemAllocNode');

/** The size and the memory of a node from `graphAddMemAllocNode`. */
export const graphMemAllocNodeGetParams = allocation.getter('graphMemAllocNodeGetParams');

/** Adds a node that frees what an allocation node, of any graph, has allocated. */
export function graphAddMemFreeNode(
  graph: Graph,
  dependencies: Dependencies,
  dptr: DeviceArray,
): GraphNode {
  const fn = 'graphAddMemFreeNode';
  const state = liveGraph(fn, graph);
  const after = state.dependencies(fn, dependencies);
  const extent = liveExtent(fn, 'dptr', dptr);
  const address = extent ? extent.allocation.handle + extent.byteOffset : 0;
  const result = driver().graphAddMemFreeNode(state.handle, after, address);
  const why = 'dptr must be the array of an allocation node';
  const node = state.node(checkExplained(fn, result, INVALID_VALUE, why));
  node.params = dptr;
  return node.object;
}

/** The array that a node from `graphAddMemFreeNode` frees. */
export function graphMemFreeNodeGetParams(node: GraphNode): DeviceArray {
  const fn = 'graphMemFreeNodeGetParams';
  return liveNodeOf(fn, node, 'mem_free').given(fn);
}
