import * as hip from '@rocjs/hip-runtime';
import { describe, expect, it } from 'vitest';
import { inChild } from './child.js';
import { failure } from './failure.js';

const STATUS =
  'const status = (call) => { try { call(); } catch (error) { return error.status; } };';

describe('attributes', () => {
  it('agree with the properties', () => {
    const device = hip.getDeviceProperties();
    expect(device.maxThreadsDim).toEqual(
      (['x', 'y', 'z'] as const).map((axis) => hip.deviceGetAttribute(`max_block_dim_${axis}`)),
    );
    expect(hip.deviceGetAttribute('warp_size', 0)).toBe(device.warpSize);
    expect(hip.deviceGetAttribute('max_texture_1d_width')).toBe(device.maxTexture1D);
    expect(hip.deviceGetAttribute('clock_instruction_rate')).toBe(device.clockInstructionRate);
    expect(hip.deviceGetAttribute('l2_cache_size')).toBe(device.l2CacheSize);
    expect(hip.runtimeGetVersion()).toBe(50_221_153);
  });

  it.each(['name', 'constructor', 'warpSize'])('do not include %s', (name) => {
    expect(failure(() => hip.deviceGetAttribute(name as never))).toBe(
      "invalid_value | deviceGetAttribute: attribute must be the name of a numeric attribute, such as 'warp_size', " +
        `got '${name}'`,
    );
  });
});

describe('the visible devices', () => {
  const ids = (env: Record<string, string>) =>
    inChild(
      'return Array.from({ length: hip.getDeviceCount() }, (_, i) => hip.getDeviceProperties(i).pciBusID)',
      {
        ROCJS_CPU_DEVICES: '4',
        ...env,
      },
    );

  it.each([
    [{}, [0, 1, 2, 3]],
    [{ HIP_VISIBLE_DEVICES: ' 3, 1\r' }, [3, 1]],
    [{ HIP_VISIBLE_DEVICES: '2,7,1' }, [2]],
    [{ HIP_VISIBLE_DEVICES: '1,1,0' }, [1]],
    [{ ROCR_VISIBLE_DEVICES: '3,2', HIP_VISIBLE_DEVICES: '1' }, [2]],
    [{ HIP_VISIBLE_DEVICES: '-1' }, []],
  ])('with %j are %j', (env, expected) => expect(ids(env)).toEqual(expected));

  it('are explained when there is none', () => {
    const script = "try { hip.malloc('u8', 1); } catch (e) { return e.status + ' ' + e.message; }";
    expect(inChild(script, { HIP_VISIBLE_DEVICES: '1' })).toBe(
      "no_device HIP_VISIBLE_DEVICES is '1', which leaves no device: they are numbered 0 to 0, and ROCJS_CPU_DEVICES adds more",
    );
  });
});

describe('two devices', () => {
  const onTwo = (body: string) => inChild(`${STATUS} ${body}`, { ROCJS_CPU_DEVICES: '2' });

  it('copy to each other, and keep track of peer access', () => {
    const outcome = onTwo(`
      const first = hip.malloc('i32', 3);
      hip.memcpy(first, Int32Array.of(1, 2, 3));
      hip.setDevice(1);
      const second = hip.mallocManaged('i32', 4);
      hip.memcpyPeerAsync(second, 1, first, 0, hip.streamCreate());
      hip.memcpyPeer(second.subarray(3), 1, first, 0, 4);
      hip.deviceEnablePeerAccess(0);
      return {
        values: [...second.host],
        devices: [first, second].map((array) => hip.pointerGetAttributes(array).device),
        byId: hip.deviceGetByPCIBusId(hip.deviceGetPCIBusId(1)),
        uuids: new Set([0, 1].map(hip.deviceGetUuid)).size,
        can: [hip.deviceCanAccessPeer(0, 1), hip.deviceCanAccessPeer(1, 1)],
        atomics: hip.deviceGetP2PAttribute('native_atomic_supported', 0, 1),
        refusals: [
          () => hip.deviceEnablePeerAccess(0),
          () => hip.deviceEnablePeerAccess(1),
          () => { hip.deviceDisablePeerAccess(0); hip.deviceDisablePeerAccess(0); },
          () => hip.memcpyPeer(second, 2, first, 0),
        ].map(status),
      };`);
    expect(outcome).toEqual({
      values: [1, 2, 3, 1],
      devices: [0, 1],
      byId: 1,
      uuids: 2,
      can: [true, false],
      atomics: 1,
      refusals: [
        'peer_access_already_enabled',
        'invalid_device',
        'peer_access_not_enabled',
        'invalid_device',
      ],
    });
  });

  it("are reset one at a time, and without harm to another thread's arrays", () => {
    const outcome = onTwo(`
      const kept = hip.malloc('u8', 1);
      hip.setDevice(1);
      const lost = hip.mallocManaged('u8', 1);
      const view = lost.host;
      const settings = () => [hip.getDeviceFlags(), hip.deviceGetLimit('stack_size'), hip.deviceGetCacheConfig()];
      hip.setDeviceFlags(['schedule_yield', 'map_host']);
      hip.deviceSetLimit('stack_size', 8192);
      hip.deviceSetCacheConfig('prefer_l1');
      const code = "require('@rocjs/hip-runtime').deviceReset()";
      await once(new Worker(code, { eval: true }), 'exit');
      const before = settings();
      hip.deviceReset();
      return [before, settings(), view.length, [kept, lost].map((a) => status(() => hip.memset(a, 1)))];`);
    expect(outcome).toEqual([
      [['schedule_yield', 'map_host'], 8192, 'prefer_l1'],
      [[], 1024, 'prefer_none'],
      0,
      [null, 'invalid_value'],
    ]);
  });
});

it('names and explains a status', () => {
  expect(hip.getErrorName('out_of_memory')).toBe('hipErrorOutOfMemory');
  expect(hip.getErrorName('success')).toBe('hipSuccess');
  expect(hip.getErrorString('out_of_memory')).toBe('there is not enough memory');
  expect(failure(() => hip.getErrorString(2 as never))).toMatch(/status must be .*, got 2$/);
});
