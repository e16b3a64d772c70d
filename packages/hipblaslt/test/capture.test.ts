import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import { describe, expect, it } from 'vitest';

function managed(...values: number[]) {
  const array = hip.mallocManaged('f32', values.length);
  array.host.set(values);
  return array;
}

const handle = lt.createHandle();
const stream = hip.streamCreate();

/** Captures `calls`, and gives a function that launches them and waits. */
function capture(calls: () => unknown) {
  hip.streamBeginCapture(stream);
  calls();
  const exec = hip.graphInstantiate(hip.streamEndCapture(stream));
  return () => {
    hip.graphLaunch(exec, stream);
    hip.streamSynchronize(stream);
  };
}

describe('a capture', () => {
  it('takes a matmul as its descriptor then was, and keeps the bias alive', () => {
    const layout = lt.matrixLayoutCreate('f32', 2, 2);
    const [a, d, bias] = [managed(1, 2, 3, 4), managed(0, 0, 0, 0), managed(10, -10)];
    const desc = lt.matmulDescCreate('f32', 'f32', { epilogue: 'relu_bias', bias });
    const launch = capture(() =>
      lt.matmul(
        handle,
        desc,
        1,
        a,
        layout,
        a,
        layout,
        1,
        d,
        layout,
        d,
        layout,
        null,
        null,
        0,
        stream,
      ),
    );
    lt.matmulDescDestroy(desc);
    hip.free(bias);
    expect([...d.host]).toEqual([0, 0, 0, 0]);
    launch();
    launch();
    expect([...d.host]).toEqual([34, 0, 50, 24]);
  });

  it('takes a grouped product and a tensor operation', () => {
    const [x, d, largest] = [managed(1, 2, 3), managed(0, 0), managed(0)];
    const group = new lt.GroupedGemm(handle, 'N', 'N', 'f32', 'f32', 'f32', 'f32', 'f32');
    const inputs = [0, 1].map((i) => ({ a: x, b: x, d: d.subarray(i), alpha: 1, beta: 0 }));
    const launch = capture(() => {
      group.setProblem([1, 1], [1, 1], [2, 3], [1, 1], [{ mode: 'default' }], inputs);
      group.initialize(group.algoGetHeuristic(1)[0].algo);
      group.run(stream);
      lt.amax('f32', 'f32', largest, d, 2, 1, stream);
    });
    x.host[2] = 10;
    launch();
    expect([...d.host, largest.host[0]]).toEqual([5, 105, 105]);
  });

  it('refuses a TypedArray', () => {
    const output = Float32Array.of(-1);
    const input = managed(1, 2);
    const call = () => lt.amax('f32', 'f32', output, input, 2, 1, stream);
    expect(() => capture(call)).toThrow(/^amax: the call cannot be captured/);
    expect(() => hip.streamEndCapture(stream)).toThrow(/made the capture invalid/);
    expect(output[0]).toBe(-1);
  });
});
