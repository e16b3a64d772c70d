import { once } from 'node:events';
import * as hip from '@rocjs/hip-runtime';
import * as blas from '@rocjs/hipblas';
import * as tracer from '@rocjs/roctracer';
import * as roctx from '@rocjs/roctx';
import { afterEach, expect, onTestFinished, test } from 'vitest';

const handle = blas.createHandle();

afterEach(tracer.disableCallback);

test('enter comes before the work and exit after it, with one correlation id', () => {
  const x = Float32Array.of(1, 2);
  const seen: [string, number, number][] = [];
  tracer.enableOpCallback('blas', 'sscal', (_, __, { phase, correlationId }) => {
    seen.push([phase, x[0] as number, correlationId]);
  });
  blas.sscal(handle, 2, 3, x, 1);
  blas.snrm2(handle, 2, x, 1);
  const id = seen[0]?.[2];
  expect(seen).toEqual([
    ['enter', 1, id],
    ['exit', 3, id],
  ]);
});

test('a callback gets the arguments, and on exit the status', () => {
  const seen: object[] = [];
  tracer.enableDomainCallback('hip_api', (domain, op, { phase, args, status }) => {
    seen.push({ domain, op, phase, args, status });
  });
  expect(() => hip.malloc('u8', 2 ** 50)).toThrow();
  const call = { domain: 'hip_api', op: 'hipMalloc', args: { ptr: '0x0', size: 2 ** 50 } };
  expect(seen.slice(0, 2)).toEqual([
    { ...call, phase: 'enter', status: 0 },
    { ...call, phase: 'exit', status: 2 },
  ]);
});

test("an operation's own callback, or none, takes the place of its domain's", () => {
  const seen: string[] = [];
  tracer.enableDomainCallback('roctx', (_, op, { message }) => seen.push(`${op} ${message}`));
  tracer.enableOpCallback('roctx', 'roctxMark', () => seen.push('own'));
  tracer.disableOpCallback('roctx', 'roctxRangePop');
  roctx.range('a', () => roctx.mark('b'));
  tracer.disableDomainCallback('roctx');
  roctx.mark('c');
  expect(seen).toEqual(['roctxRangePush a', 'own']);
});

test('a callback that throws leaves the call whole, and is reported', async () => {
  let calls = 0;
  tracer.enableCallback(() => {
    throw new Error(`failure ${calls++}`);
  });
  const warned = once(process, 'warning');
  expect(blas.snrm2(handle, 2, Float32Array.of(3, 4), 1)).toBe(5);
  expect(hip.getDeviceCount()).toBe(1);
  expect(calls).toBe(4);
  expect((await warned)[0].detail).toContain('failure 0');
});

test('a callback may use the runtime untraced, but not disturb the call that it interrupts', () => {
  const [array, host] = [hip.malloc('f32', 1 << 20), new Float32Array(1 << 20).fill(2)];
  const seen: unknown[] = [];
  tracer.enableCallback((_, op) => {
    seen.push(op, hip.getDevice());
    expect(() => blas.sasum(handle, 1, Float32Array.of(9), 1)).toThrow();
    seen.push('refused');
  });
  expect(blas.snrm2(handle, 2, Float32Array.of(3, 4), 1)).toBe(5);
  expect(seen).toEqual(['snrm2', 0, 'refused', 'snrm2', 0, 'refused']);

  tracer.disableCallback();
  tracer.enableOpCallback('hip_api', 'hipMemcpy', () => array[Symbol.dispose]());
  hip.memcpy(host, array);
  expect(host.at(-1)).toBe(0);
});

test.each(['stop', 'disableCallback'] as const)('that holds after it has called %s', (turnOff) => {
  const [array, host] = [hip.malloc('f32', 1 << 24), new Float32Array(1 << 24).fill(2)];
  onTestFinished(tracer.start);
  tracer.enableOpCallback('hip_api', 'hipMemcpy', () => {
    tracer[turnOff]();
    array[Symbol.dispose]();
  });
  hip.memcpy(host, array);
  expect(host.at(-1)).toBe(0);
});

test('an operand that a callback detaches is refused', () => {
  const x = new Float32Array(1 << 20);
  tracer.enableDomainCallback('blas', (_, __, { phase }) => {
    if (phase === 'enter') structuredClone(x.buffer, { transfer: [x.buffer] });
  });
  expect(() => blas.sscal(handle, 1 << 20, 2, x, 1)).toThrow(/detached/);
});

test('operations have no callbacks', () => {
  const enable = () => tracer.enableDomainCallback('hip_ops' as never, () => {});
  expect(enable).toThrow(expect.objectContaining({ status: 'bad_domain' }));
});
