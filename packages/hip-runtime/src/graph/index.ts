export * from './capture.js';
export * from './execution.js';
export { Graph, GraphExec, GraphNode, type GraphNodeType } from './handles.js';
export * from './host-nodes.js';
export * from './kernel-nodes.js';
export * from './memory-nodes.js';
export type { AddNode, Dependencies, SetExecNode, SetNode } from './node-kind.js';
export * from './ordering-nodes.js';
export * from './structure.js';
