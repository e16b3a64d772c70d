// A kernel compiled at run time: launched, and then captured in a graph that is launched twice.
const hip = require('@rocjs/hip-runtime');

const source = '__global__ void fill(float* x) { x[blockIdx.x * blockDim.x + threadIdx.x] = 1; }';
const fill = hip.compile(source, { cache: false }).getFunction('fill', ['f32*']);
const [x, stream] = [hip.malloc('f32', 1000), hip.streamCreate()];

hip.launchKernel(fill, { grid: 10, block: 100, sharedMemBytes: 64, stream }, x);
hip.streamBeginCapture(stream);
hip.launchKernel(fill, { grid: 2, block: 32, stream }, x);
const graph = hip.graphInstantiate(hip.streamEndCapture(stream));
hip.graphLaunch(graph, stream);
hip.graphLaunch(graph, stream);
hip.streamSynchronize(stream);
