import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { failure } from '../failure.js';

describe('a capture', () => {
  it('records work on two streams, which each launch then runs', () => {
    using stream = hip.streamCreate();
    using branch = hip.streamCreate();
    using event = hip.eventCreate();
    using result = hip.mallocManaged('u8', 2);
    const input = hip.hostMalloc('u8', 1);
    const seen: string[] = [];

    hip.streamBeginCapture(stream, 'global');
    const scratch = hip.mallocAsync('u8', 2, stream);
    hip.eventRecord(event, stream);
    hip.streamWaitEvent(branch, event);
    hip.memcpyAsync(scratch, input, stream);
    hip.memsetAsync(scratch.subarray(1), 9, branch);
    hip.eventRecord(event, branch);
    hip.streamWaitEvent(stream, event);
    const info = hip.streamGetCaptureInfo(stream);
    hip.memcpyAsync(result, scratch, stream);
    hip.freeAsync(scratch, stream);
    hip.launchHostFunc(stream, () => seen.push(result.host.join()));
    expect(hip.streamIsCapturing(branch)).toBe('active');
    using graph = hip.streamEndCapture(stream);

    expect(info.graph).toBe(graph);
    expect(info.dependencies.map(hip.graphNodeGetType)).toEqual(['memcpy', 'memset']);
    expect(hip.graphGetNodes(graph)).toHaveLength(6);
    expect([hip.streamIsCapturing(branch), result.host[1]]).toEqual(['none', 0]);
    using exec = hip.graphInstantiate(graph);
    for (const value of [1, 2]) {
      input[0] = value;
      hip.graphLaunch(exec, branch);
      hip.streamSynchronize(branch);
    }
    expect(seen).toEqual(['1,9', '2,9']);
  });

  it('goes on from nodes of an existing graph, and takes in the launch of another', () => {
    using stream = hip.streamCreate();
    using inner = hip.graphCreate();
    using graph = hip.graphCreate();
    const seen: number[] = [];
    hip.graphAddHostNode(inner, null, { fn: () => seen.push(2) });
    const first = hip.graphAddHostNode(graph, null, { fn: () => seen.push(1) });
    hip.streamBeginCaptureToGraph(stream, graph, [first]);
    expect(failure(() => hip.graphDestroy(graph))).toMatch(/^illegal_state/);
    hip.graphLaunch(hip.graphInstantiate(inner), stream);
    hip.streamUpdateCaptureDependencies(stream, [first], 'set');
    hip.launchHostFunc(stream, () => seen.push(3));
    expect(hip.streamEndCapture(stream)).toBe(graph);
    expect(hip.graphNodeGetDependentNodes(first)).toHaveLength(2);
    hip.graphLaunch(hip.graphInstantiate(graph));
    hip.deviceSynchronize();
    expect(seen).toEqual([1, 2, 3]);
  });

  it.each<[string, string, (stream: hip.Stream, cell: hip.DeviceArray) => unknown]>([
    ['a wait', 'unsupported', (stream) => hip.streamSynchronize(stream)],
    ['malloc', 'unsupported', () => hip.malloc('u8', 1)],
    ['a TypedArray source', 'unsupported', (s, cell) => hip.memcpyAsync(cell, Uint8Array.of(1), s)],
    ['a TypedArray target', 'unsupported', (s, cell) => hip.memcpyAsync(Uint8Array.of(1), cell, s)],
    ['the null stream', 'implicit', (_, cell) => hip.memset(cell, 0)],
  ])('is invalidated by %s, and the stream then works again', (_, status, call) => {
    using stream = hip.streamCreate();
    using cell = hip.mallocManaged('u8', 1);
    hip.streamBeginCapture(stream);
    expect(failure(() => call(stream, cell))).toMatch(new RegExp(`^stream_capture_${status}`));
    expect(hip.streamIsCapturing(stream)).toBe('invalidated');
    expect(failure(() => hip.streamEndCapture(stream))).toMatch(/^stream_capture_invalidated/);
    hip.memsetAsync(cell, 4, stream);
    hip.streamSynchronize(stream);
    expect(cell.host[0]).toBe(4);
  });

  it('rejects a promise for its stream, and ends when the stream is destroyed', async () => {
    const stream = hip.streamCreate();
    hip.streamBeginCapture(stream);
    await expect(stream.done()).rejects.toMatchObject({ status: 'stream_capture_unsupported' });
    hip.streamDestroy(stream);
    expect(failure(hip.deviceSynchronize)).toBe('nothing was thrown');
  });

  it('says why it cannot begin or end', () => {
    using stream = hip.streamCreate();
    expect(failure(() => hip.streamBeginCapture(hip.nullStream))).toMatch(/the null stream cannot/);
    expect(failure(() => hip.streamBeginCapture(stream, 'x' as never))).toMatch(/mode must be one/);
    expect(failure(() => hip.streamEndCapture(stream))).toMatch(/is not being captured/);
    hip.streamBeginCapture(stream, 'relaxed');
    expect(failure(() => hip.streamBeginCapture(stream))).toMatch(/^illegal_state/);
    expect(failure(() => hip.streamAddCallback(stream, () => {}))).toMatch(/use launchHostFunc/);
    hip.free(hip.malloc('u8', 1));
    expect(hip.graphGetNodes(hip.streamEndCapture(stream))).toEqual([]);
  });
});
