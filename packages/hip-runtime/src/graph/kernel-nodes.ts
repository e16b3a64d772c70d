// Nodes that launch a kernel.
import { badArgument } from '../arguments.js';
import type { Kernel, Signature } from '../module/kernel.js';
import { checkMembers, type Dim3, type KernelArguments, launchKernel } from '../module/launch.js';
import type { Graph, GraphExec, GraphNode } from './handles.js';
import { type Dependencies, NodeKind } from './node-kind.js';

/** A launch, under the names of `hipKernelNodeParams`. Its arguments are read at once. */
export interface KernelNodeParams<S extends Signature = Signature> {
  func: Kernel<S>;
  /** In blocks. */
  gridDim: Dim3;
  /** In threads. */
  blockDim: Dim3;
  /** The size of the kernel's `extern __shared__` array. Default 0. */
  sharedMemBytes?: number;
  /** Pointers are device arrays, such as `hostGetDevicePointer` gives. Default: no arguments. */
  kernelParams?: KernelArguments<S>;
}

/** A kernel's arguments take at most 4 KiB. */
const MOST_PARAMS = 4096;

const MEMBERS = ['func', 'gridDim', 'blockDim', 'sharedMemBytes', 'kernelParams'];

const kernel = new NodeKind('kernel', {
  read(fn, params: unknown) {
    const { kernelParams = [], ...rest } = checkMembers(fn, 'params', params, MEMBERS);
    if (!Array.isArray(kernelParams) || kernelParams.length > MOST_PARAMS)
      throw badArgument(fn, 'kernelParams', `an array of at most ${MOST_PARAMS}`, kernelParams);
    return {
      sharedMemBytes: 0,
      ...rest,
      kernelParams: [...kernelParams],
    } as Required<KernelNodeParams>;
  },
  queue: (stream, { func, gridDim, blockDim, sharedMemBytes, kernelParams }) =>
    launchKernel(func, { grid: gridDim, block: blockDim, sharedMemBytes, stream }, ...kernelParams),
});

/** Adds a node that launches a kernel. It keeps the kernel's arrays and its module alive. */
export const graphAddKernelNode: <S extends Signature>(
  graph: Graph,
  dependencies: Dependencies,
  params: KernelNodeParams<S>,
) => GraphNode = kernel.adder('graphAddKernelNode');

/** The parameters that a kernel node was given. */
export const graphKernelNodeGetParams: (node: GraphNode) => Required<KernelNodeParams> =
  kernel.getter('graphKernelNodeGetParams');

/** Changes a kernel node. */
export const graphKernelNodeSetParams: <S extends Signature>(
  node: GraphNode,
  params: KernelNodeParams<S>,
) => void = kernel.setter('graphKernelNodeSetParams');

/** Changes a kernel node for an instance's later launches. */
export const graphExecKernelNodeSetParams: <S extends Signature>(
  graphExec: GraphExec,
  node: GraphNode,
  params: KernelNodeParams<S>,
) => void = kernel.execSetter('graphExecKernelNodeSetParams');
