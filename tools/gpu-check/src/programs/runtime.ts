// The runtime's checks. They hold on every platform, and on a real GPU.

import { deepStrictEqual as equal, match, ok, throws } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as hip from '@rocjs/hip-runtime';
import { native } from '../headers.js';
import { download, upload } from './arrays.js';

const source = () => readFileSync(join(native, 'kernels.hip'), 'utf8');
let compiled: hip.Module | undefined;

function kernels(): hip.Module {
  const nameExpressions = ['scale<double>'];
  compiled ??= hip.compile(source(), { flags: ['-O2', '-DFACTOR=3'], nameExpressions });
  return compiled;
}

const saxpy = () => kernels().getFunction('saxpy', ['i32', 'f32', 'f32*', 'f32*']);

export const runtimeChecks: Record<string, () => unknown> = {
  'describes the device'() {
    const device = hip.getDeviceProperties();
    ok(device.name.length > 0 && device.totalGlobalMem >= hip.memGetInfo().free);
    match(device.gcnArchName, { cpu: /^cpu$/, amd: /^gfx/, nvidia: /^sm_/ }[hip.getPlatform()]);
    equal(device.warpSize, hip.deviceGetAttribute('warp_size'));
    ok([32, 64].includes(device.warpSize) && device.maxThreadsPerBlock >= 256);
    equal(hip.deviceGetByPCIBusId(hip.deviceGetPCIBusId()), hip.getDevice());
    ok(hip.deviceGetUuid().length >= 16 && hip.driverGetVersion() > 0);
    hip.deviceSetLimit('stack_size', 4096);
    ok(hip.deviceGetLimit('stack_size') >= 4096);
    throws(() => hip.setDevice(hip.getDeviceCount()), { status: 'invalid_device' });
  },

  'copies and fills, in one, two and three dimensions'() {
    using x = upload('i32', [1, 2, 3, 4, 5, 6]);
    hip.memcpy(x.subarray(1), x.subarray(0, 4));
    equal(download(x), [1, 1, 2, 3, 4, 6]);
    hip.memsetD32(x.subarray(4), 9);
    hip.memsetD16(x, 7, 1);
    hip.memset(x.subarray(1), 0, 4);
    equal(download(x), [7, 0, 2, 3, 9, 9]);
    const rows = new Int32Array(4);
    hip.memcpy2D(rows, 8, x, 12, 8, 2);
    equal([...rows], [7, 0, 3, 9]);
    hip.memset2D(x, 12, 0, 4, 2);
    const box = new Int32Array(2);
    hip.memcpy3D({
      dstPtr: { ptr: box, pitch: 4, ysize: 1 },
      srcPtr: { ptr: x, pitch: 12, ysize: 1 },
      srcPos: { x: 8 },
      extent: { width: 4, height: 1, depth: 2 },
    });
    equal([...box, ...download(x)], [2, 9, 0, 0, 2, 0, 9, 9]);
    using empty = hip.malloc('f32', 0);
    equal(hip.pointerGetAttributes(empty).type, 'device');
    throws(() => hip.malloc('u8', 2 ** 50), { status: 'out_of_memory' });
  },

  async 'shares pinned and managed memory, and detaches it when it is freed'() {
    using stream = hip.streamCreate();
    const pinned = hip.hostMalloc('f32', 2, 'portable');
    const managed = hip.mallocManaged('f32', 2);
    const { host } = managed;
    host.set([3, 4]);
    hip.memAdvise(managed, 8, 'set_read_mostly');
    hip.memcpyAsync(pinned, managed, stream);
    await stream.done();
    equal([...pinned], [3, 4]);
    equal(hip.memRangeGetAttribute('read_mostly', managed), true);
    equal(hip.hostGetFlags(pinned), ['portable']);
    hip.free(pinned);
    hip.free(managed);
    equal([pinned.length, host.length], [0, 0]);
  },

  'allocates in stream order'() {
    using stream = hip.streamCreateWithPriority('non_blocking', 0);
    const x = hip.mallocAsync('i32', 2, stream);
    const seen = new Int32Array(2);
    hip.memsetD32Async(x, 5, stream);
    hip.memcpyAsync(seen, x, stream);
    hip.freeAsync(x, stream);
    equal([...seen], [5, 5]);
    const pool = hip.deviceGetDefaultMemPool(hip.getDevice());
    hip.memPoolSetAttribute(pool, 'release_threshold', 2 ** 33);
    equal(hip.memPoolGetAttribute(pool, 'release_threshold'), 2 ** 33);
  },

  async 'orders streams by events, and leaves the event loop free while it waits'() {
    using first = hip.streamCreateWithFlags('non_blocking');
    using second = hip.streamCreateWithFlags('non_blocking');
    using start = hip.eventCreate();
    using stop = hip.eventCreate();
    using x = hip.malloc('i32', 1 << 22);
    hip.eventRecord(start, first);
    for (let i = 1; i <= 200; i++) hip.memsetD32Async(x, i, first);
    hip.eventRecord(stop, first);
    hip.streamWaitEvent(second, stop);
    let hasTurned = false;
    const wasBusy = !hip.streamQuery(second);
    setImmediate(() => {
      hasTurned = true;
    });
    await Promise.all([second.done(), stop.done()]);
    ok((hasTurned || !wasBusy) && hip.eventQuery(stop) && hip.eventElapsedTime(start, stop) > 0);
    equal(download(x.subarray(-1)), [200]);
    equal([hip.streamGetFlags(first), hip.streamGetDevice(first)], ['non_blocking', 0]);
  },

  'compiles kernels, and launches them on device arrays and TypedArrays'() {
    using x = upload('f32', [1, 2, 3]);
    const y = Float32Array.of(10, 20, 30);
    hip.launchKernel(saxpy(), { grid: 2, block: 2 }, 3, 2, x, y);
    equal([...y], [12, 24, 36]);
    using z = upload('f64', [1, 2]);
    hip.launchKernel(kernels().getFunction('scale<double>'), { grid: 1, block: 2 }, z);
    equal(download(z), [3, 6]);
    hip.memcpy(kernels().getGlobal('counter', 'i32'), Int32Array.of(4000));
    const mixed = kernels().getFunction('mixed', ['i8', 'f64*', 'i16', 'f64']);
    hip.launchKernel(mixed, { grid: 1, block: 1 }, 1, z, 300, 0.5);
    equal(download(z), [4301.5, 6]);
    ok(hip.occupancyMaxActiveBlocksPerMultiprocessor(mixed, 64) > 0);
    equal(hip.occupancyMaxPotentialBlockSize(mixed, 0, 128).blockSize <= 128, true);
  },

  "checks a signature against the kernel's code, and reports a compiler's errors"() {
    using again = hip.moduleLoadData(kernels().code);
    equal(again.getFunction('saxpy').signature, ['i32', 'f32', 'f32*', 'f32*']);
    throws(() => again.getFunction('saxpy', ['f32', 'i32', 'f32*', 'f32*']), /signature\[0\]/);
    throws(() => again.getFunction('mixed', ['i32', 'f64*', 'i16', 'f64']), /signature\[0\]/);
    throws(() => again.getFunction('absent'), { status: 'not_found' });
    throws(() => hip.moduleLoadData(new Uint8Array(99)), { status: 'invalid_image' });
    throws(() => hip.compile('__global__ void f() { oops(); }'), {
      status: 'compilation',
      log: /oops/,
    });
  },

  'replays a capture, which keeps the memory that it uses'() {
    using stream = hip.streamCreate();
    const x = upload('f32', [1, 2]);
    using y = upload('f32', [0, 0]);
    const kernel = saxpy();
    hip.streamBeginCapture(stream);
    hip.launchKernel(kernel, { grid: 1, block: 2, stream }, 2, 1, x, y);
    equal(hip.streamGetCaptureInfo(stream).dependencies.length, 1);
    hip.free(x);
    const graph = hip.streamEndCapture(stream);
    equal(hip.graphGetNodes(graph).map(hip.graphNodeGetType), ['kernel']);
    using exec = hip.graphInstantiate(graph);
    hip.graphDestroy(graph);
    for (let i = 0; i < 3; i++) hip.graphLaunch(exec, stream);
    equal(download(y), [3, 6]);
  },

  'refuses to capture a TypedArray, and goes on afterwards'() {
    using stream = hip.streamCreate();
    using x = upload('f32', [1]);
    hip.streamBeginCapture(stream);
    const status = 'stream_capture_unsupported';
    throws(() => hip.memcpyAsync(new Float32Array(1), x, stream), { status });
    throws(() => hip.streamEndCapture(stream), { status: 'stream_capture_invalidated' });
    equal([hip.streamIsCapturing(stream), ...download(x)], ['none', 1]);
  },

  'builds, changes and updates a graph'() {
    using x = upload('f32', [1, 2]);
    using y = hip.malloc('f32', 2);
    using z = hip.malloc('f32', 2);
    using event = hip.eventCreate();
    using graph = hip.graphCreate();
    const func: hip.Kernel = saxpy();
    const launch = (a: number) => ({ func, gridDim: 1, blockDim: 2, kernelParams: [2, a, x, y] });
    const fill = hip.graphAddMemsetNode(graph, null, { dst: y, value: 0 });
    const add = hip.graphAddKernelNode(graph, [fill], launch(2));
    const copy = hip.graphAddMemcpyNode1D(graph, null, z, y);
    hip.graphAddDependencies(graph, [add], [copy]);
    hip.graphAddEventRecordNode(graph, [hip.graphAddEmptyNode(graph, [copy])], event);
    equal([fill, add, copy].map(hip.graphNodeGetType), ['memset', 'kernel', 'memcpy']);
    ok(hip.graphNodeGetDependencies(copy)[0] === add && hip.graphGetRootNodes(graph)[0] === fill);
    equal(hip.graphGetEdges(graph).to.length, 4);
    using exec = hip.graphInstantiate(graph);
    const result = () => {
      hip.graphLaunch(exec);
      hip.eventSynchronize(event);
      return download(z);
    };
    equal(result(), [2, 4]);
    hip.graphExecKernelNodeSetParams(exec, add, launch(5));
    equal(result(), [5, 10]);
    hip.graphMemcpyNodeSetParams1D(copy, z, x);
    hip.graphExecUpdate(exec, graph);
    equal(result(), [1, 2]);
    hip.graphDestroyNode(fill);
    throws(() => hip.graphExecUpdate(exec, graph), /other nodes or edges/);
  },

  'says what a GPU platform does not have'() {
    if (hip.getPlatform() === 'cpu') return;
    const status = 'not_supported';
    throws(() => hip.launchHostFunc(null, () => {}), { status, message: /host function/ });
    throws(() => hip.memPoolCreate({}), {
      status,
      message: /^memPoolCreate: on the '\w+' platform/,
    });
  },
};
