import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it, onTestFinished } from 'vitest';
import { failure } from '../failure.js';

function run(exec: hip.GraphExec): void {
  hip.graphLaunch(exec);
  hip.deviceSynchronize();
}

/** Makes host nodes that note their names, and tells in which order an instance runs them. */
function notebook() {
  let seen = '';
  const fn = (name: unknown) => {
    seen += name;
  };
  return {
    params: (name: string) => ({ fn, userData: name }),
    add: (graph: hip.Graph, after: hip.GraphNode[], name: string) =>
      hip.graphAddHostNode(graph, after, { fn, userData: name }),
    order(exec: hip.GraphExec) {
      seen = '';
      run(exec);
      return seen;
    },
  };
}

describe('a graph', () => {
  it('runs its nodes as its edges say, and gives back the same node objects', () => {
    const { add, order } = notebook();
    using graph = hip.graphCreate();
    const a = add(graph, [], 'a');
    const b = add(graph, [], 'b');
    const c = add(graph, [hip.graphAddEmptyNode(graph, [a])], 'c');
    hip.graphAddDependencies(graph, [c], [b]);
    expect(order(hip.graphInstantiate(graph))).toBe('acb');
    expect(hip.graphGetRootNodes(graph)[0]).toBe(a);
    expect(hip.graphNodeGetDependencies(b)[0]).toBe(c);
    expect(hip.graphGetEdges(graph).to).toHaveLength(3);

    hip.graphAddDependencies(graph, [b], [a]);
    expect(failure(() => hip.graphInstantiate(graph))).toMatch(/form a cycle/);
    hip.graphRemoveDependencies(graph, [c], [b]);
    expect(order(hip.graphInstantiate(graph))).toBe('bac');
    hip.graphDestroyNode(b);
    expect(order(hip.graphInstantiate(graph))).toBe('ac');
    expect(failure(() => hip.graphNodeGetType(b))).toMatch(/got a destroyed GraphNode$/);
  });

  it('changes an instance only when told to', () => {
    const { add, order, params } = notebook();
    using inner = hip.graphCreate();
    using graph = hip.graphCreate();
    const b = add(inner, [], 'b');
    const a = add(graph, [], 'a');
    const child = hip.graphAddChildGraphNode(graph, [a], inner);
    using exec = hip.graphInstantiate(graph);
    hip.graphHostNodeSetParams(b, params('B'));
    expect([order(exec), hip.graphHostNodeGetParams(b).userData]).toEqual(['ab', 'B']);
    hip.graphExecChildGraphNodeSetParams(exec, child, inner);
    hip.graphExecHostNodeSetParams(exec, a, params('A'));
    expect(order(exec)).toBe('AB');

    using clone = hip.graphClone(graph);
    hip.graphHostNodeSetParams(hip.graphNodeFindInClone(a, clone), params('x'));
    hip.graphExecUpdate(exec, clone);
    add(hip.graphChildGraphNodeGetGraph(child), [], 'c');
    expect(failure(() => hip.graphExecUpdate(exec, graph))).toMatch(/^graph_exec_update_failure/);
    expect([order(exec), order(hip.graphInstantiate(graph))]).toEqual(['xb', 'abc']);
  });

  it('allocates, copies from and to TypedArrays at each launch, fills and frees', () => {
    using graph = hip.graphCreate();
    const [input, output] = [new Int32Array(4), new Int32Array(4)];
    const allocate = hip.graphAddMemAllocNode(graph, null, { bytesize: 16 });
    const cells = hip.graphMemAllocNodeGetParams(allocate).dptr.as('i32');
    const upload = hip.graphAddMemcpyNode1D(graph, [allocate], cells, input);
    const fill = { dst: cells, value: -1, elementSize: 4, width: 1 } as const;
    const mark = hip.graphAddMemsetNode(graph, [upload], fill);
    const download = hip.graphAddMemcpyNode(graph, [mark], {
      dstPtr: { ptr: output, pitch: 4, ysize: 4 },
      srcPtr: { ptr: cells, pitch: 8, ysize: 2 },
      extent: { width: 4, height: 2 },
    });
    hip.graphAddMemFreeNode(graph, [download], cells);
    const types = hip.graphGetNodes(graph).map(hip.graphNodeGetType);
    expect(types).toEqual(['mem_alloc', 'memcpy', 'memset', 'memcpy', 'mem_free']);

    using exec = hip.graphInstantiate(graph);
    input.set([1, 2, 3, 4]);
    run(exec);
    expect([...output]).toEqual([-1, 3, 0, 0]);
    hip.graphExecMemcpyNodeSetParams1D(exec, upload, cells, Int32Array.of(5, 6, 7, 8));
    hip.graphNodeSetEnabled(exec, mark, false);
    run(exec);
    expect([...output, hip.graphNodeGetEnabled(exec, mark)]).toEqual([5, 7, 0, 0, false]);
    expect(hip.deviceGetGraphMemAttribute(0, 'used_mem_current')).toBe(0);
  });

  it('leaves no last error when it takes a copy of a TypedArray', () => {
    using graph = hip.graphCreate();
    using cells = hip.malloc('u8', 1);
    hip.getLastError();
    hip.graphAddMemcpyNode1D(graph, [], new Uint8Array(1), cells);
    expect(hip.getLastError()).toBe('success');
  });

  it('launches a kernel, whose arguments it keeps', () => {
    const source = 'extern "C" __global__ void add(int n, int* to) { to[threadIdx.x] += n; }';
    const func = hip.compile(source).getFunction('add', ['i32', 'i32*']);
    using cells = hip.mallocManaged('i32', 2);
    using graph = hip.graphCreate();
    const params = { func, gridDim: 1, blockDim: 2 };
    const node = hip.graphAddKernelNode(graph, null, { ...params, kernelParams: [3, cells] });
    using exec = hip.graphInstantiate(graph);
    run(exec);
    hip.graphExecKernelNodeSetParams(exec, node, { ...params, kernelParams: [40, cells] });
    run(exec);
    expect([...cells.host, hip.graphKernelNodeGetParams(node).kernelParams[0]]).toEqual([
      43, 43, 3,
    ]);
    const onHost = () =>
      hip.graphKernelNodeSetParams(node, { ...params, kernelParams: [1, new Int32Array(2)] });
    expect(failure(onHost)).toMatch(/graphKernelNodeSetParams: the node cannot hold a TypedArray/);
  });

  it('records an event, and waits for one, at each launch', async () => {
    using stream = hip.streamCreateWithFlags('non_blocking');
    using awaited = hip.eventCreate();
    using recorded = hip.eventCreate();
    using graph = hip.graphCreate();
    const gate = hip.hostMalloc('i32', 1);
    const wait = hip.graphAddEventWaitNode(graph, null, awaited);
    hip.graphAddEventRecordNode(graph, [wait], recorded);
    expect(hip.graphEventWaitNodeGetEvent(wait)).toBe(awaited);
    hip.streamWaitValue32(stream, gate, 1);
    hip.eventRecord(awaited, stream);
    hip.graphLaunch(hip.graphInstantiate(graph));
    expect(hip.eventQuery(recorded)).toBe(false);
    gate[0] = 1;
    await recorded.done();
    expect(hip.eventElapsedTime(awaited, recorded)).toBeGreaterThanOrEqual(0);
  });

  it('copies boxes into and out of a HipArray', () => {
    using graph = hip.graphCreate();
    using array = hip.mallocArray(hip.createChannelDesc('i32'), 2, 2);
    using cells = hip.malloc('i32', 4);
    hip.memcpy(cells, Int32Array.of(1, 2, 3, 4));
    const column = new Int32Array(2);
    const fill = hip.graphAddMemcpyNode(graph, null, {
      dstArray: array,
      srcPtr: { ptr: cells, pitch: 8, ysize: 2 },
      extent: { width: 2, height: 2 },
    });
    hip.graphAddMemcpyNode(graph, [fill], {
      dstPtr: { ptr: column, pitch: 4, ysize: 2 },
      srcArray: array,
      srcPos: { x: 1 },
      extent: { width: 1, height: 2 },
    });
    using exec = hip.graphInstantiate(graph);
    hip.graphLaunch(exec);
    hip.deviceSynchronize();
    expect([...column]).toEqual([2, 4]);
    expect(hip.graphMemcpyNodeGetParams(fill).dstArray).toBe(array);
  });

  it('is drawn in DOT', () => {
    const folder = mkdtempSync(join(tmpdir(), 'rocjs-dot-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    using graph = hip.graphCreate();
    const fill = hip.graphAddMemsetNode(graph, null, { dst: hip.malloc('u8', 7), value: 0 });
    hip.graphAddEmptyNode(graph, [fill]);
    hip.graphDebugDotPrint(graph, join(folder, 'graph.dot'), 'memset_node_params');
    expect(readFileSync(join(folder, 'graph.dot'), 'utf8')).toMatch(
      /^digraph .*(node\d+) \[label="MEMSET\\n7 bytes"\].*\1 -> node\d+;\n}\n$/s,
    );
    expect(failure(() => hip.graphDebugDotPrint(graph, folder))).toMatch(/cannot write/);
  });

  it('names what is wrong with a node, and adds none', () => {
    using graph = hip.graphCreate();
    using other = hip.graphCreate();
    using cells = hip.malloc('u8', 4);
    const own = hip.graphAddEmptyNode(graph);
    const refusals: [() => unknown, RegExp][] = [
      [() => hip.graphAddEmptyNode(graph, [hip.graphAddEmptyNode(other)]), /of another graph/],
      [() => hip.graphAddEmptyNode(graph, [own, own]), /lists a node twice/],
      [() => hip.graphAddEmptyNode(graph, own as never), /must be an array of GraphNodes/],
      [() => hip.graphAddMemcpyNode1D(graph, [], cells, new Uint8Array(5)), /Node1D: sizeBytes/],
      [() => hip.graphAddMemsetNode(graph, [], { dst: cells, value: 0, width: 0 }), /not be 0/],
      [() => hip.graphAddHostNode(graph, [], {} as never), /HostNode: fn must be a function/],
      [() => hip.graphAddMemFreeNode(graph, [], cells), /array of an allocation node/],
      [() => hip.graphAddChildGraphNode(graph, [], graph), /its own child/],
      [() => hip.graphMemsetNodeGetParams(own), /type must be 'memset', got 'empty'/],
      [() => hip.graphLaunch(graph as never), /must be a live GraphExec, got a Graph$/],
    ];
    for (const [call, message] of refusals) expect(failure(call)).toMatch(message);
    expect(hip.graphGetNodes(graph)).toHaveLength(1);
  });
});
