// Nodes that call JavaScript.
import { checkObject } from '../arguments.js';
import { launchHostFunc } from '../host-function.js';
import { type AddNode, NodeKind, type SetExecNode, type SetNode } from './node-kind.js';

/** A function that runs by the rules of `launchHostFunc`, and its argument. */
export interface HostNodeParams {
  fn(userData: unknown): unknown;
  userData?: unknown;
}

type Params = [params: HostNodeParams];

const host = new NodeKind('host', {
  read: (name, params: HostNodeParams): HostNodeParams => ({
    ...checkObject(name, 'params', params),
  }),
  queue: (stream, { fn, userData }) => launchHostFunc(stream, fn, userData),
});

/** Adds a node that calls a function on this thread. */
export const graphAddHostNode: AddNode<Params> = host.adder('graphAddHostNode');

/** The parameters that a host node was given. */
export const graphHostNodeGetParams = host.getter('graphHostNodeGetParams');

/** Changes a host node. */
export const graphHostNodeSetParams: SetNode<Params> = host.setter('graphHostNodeSetParams');

/** Changes a host node for an instance's later launches. */
export const graphExecHostNodeSetParams: SetExecNode<Params> = host.execSetter(
  'graphExecHostNodeSetParams',
);
