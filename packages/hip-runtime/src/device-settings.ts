// The current device's flags and limits, and its access to its peers.
import { badArgument, checkFlags, checkInteger, checkName, flagsIn, nameOf } from './arguments.js';
import { checkDevice, getDevice, memGetInfo } from './device.js';
import { check, driver, INVALID_VALUE } from './driver.js';

const FLAGS = {
  schedule_auto: 0,
  schedule_spin: 1,
  schedule_yield: 2,
  schedule_blocking_sync: 4,
  map_host: 8,
} as const;
const LIMITS = { stack_size: 0, printf_fifo_size: 1, malloc_heap_size: 2 } as const;
const CACHE_CONFIGS = { prefer_none: 0, prefer_shared: 1, prefer_l1: 2, prefer_equal: 3 } as const;
const P2P_ATTRIBUTES = {
  performance_rank: 0,
  access_supported: 1,
  native_atomic_supported: 2,
  hip_array_access_supported: 3,
} as const;

/** A hint about how to wait for a device, which the CPU device keeps and does not need. */
export type DeviceFlag = keyof typeof FLAGS;

/** A resource of kernels, in bytes. */
export type Limit = keyof typeof LIMITS;

/** A hint about dividing on-chip memory, which the CPU device keeps and does not need. */
export type CacheConfig = keyof typeof CACHE_CONFIGS;

/** A property of the link between two devices. */
export type P2PAttribute = keyof typeof P2P_ATTRIBUTES;

/** The flags that are set on the current device. */
export function getDeviceFlags(): DeviceFlag[] {
  return flagsIn(check('getDeviceFlags', driver().getDeviceFlags()), FLAGS);
}

/** Replaces the current device's flags. */
export function setDeviceFlags(flags: DeviceFlag | readonly DeviceFlag[]): void {
  const fn = 'setDeviceFlags';
  const result = driver().setDeviceFlags(checkFlags(fn, flags, FLAGS));
  if (result === INVALID_VALUE)
    throw badArgument(fn, 'flags', 'a list with one schedule at most', flags);
  check(fn, result);
}

/** One of the current device's limits. */
export function deviceGetLimit(limit: Limit): number {
  const fn = 'deviceGetLimit';
  return check(fn, driver().deviceGetLimit(checkName(fn, 'limit', limit, LIMITS)));
}

/** Changes one of the current device's limits. */
export function deviceSetLimit(limit: Limit, value: number): void {
  const fn = 'deviceSetLimit';
  const which = checkName(fn, 'limit', limit, LIMITS);
  check(
    fn,
    driver().deviceSetLimit(which, checkInteger(fn, 'value', value, 0, memGetInfo().total)),
  );
}

/** The current device's cache preference. */
export function deviceGetCacheConfig(): CacheConfig {
  return nameOf(check('deviceGetCacheConfig', driver().deviceGetCacheConfig()), CACHE_CONFIGS);
}

/** Changes the current device's cache preference. */
export function deviceSetCacheConfig(config: CacheConfig): void {
  const fn = 'deviceSetCacheConfig';
  check(fn, driver().deviceSetCacheConfig(checkName(fn, 'config', config, CACHE_CONFIGS)));
}

function checkPeer(fn: string, name: string, peer: unknown, device: number): number {
  if (checkDevice(fn, peer, name) !== device) return peer as number;
  throw badArgument(fn, name, `another device than ${device}`, peer, 'invalid_device');
}

/** Whether a device can use another's memory. Any two can; none is its own peer. */
export function deviceCanAccessPeer(deviceId: number, peerDeviceId: number): boolean {
  const fn = 'deviceCanAccessPeer';
  const device = checkDevice(fn, deviceId);
  return (
    check(
      fn,
      driver().deviceCanAccessPeer(device, checkDevice(fn, peerDeviceId, 'peerDeviceId')),
    ) === 1
  );
}

/** Lets the current device use a peer's memory. It is an error if it may already. */
export function deviceEnablePeerAccess(peerDeviceId: number): void {
  const fn = 'deviceEnablePeerAccess';
  check(
    fn,
    driver().deviceEnablePeerAccess(checkPeer(fn, 'peerDeviceId', peerDeviceId, getDevice()), 0),
  );
}

/** Undoes `deviceEnablePeerAccess`. */
export function deviceDisablePeerAccess(peerDeviceId: number): void {
  const fn = 'deviceDisablePeerAccess';
  check(
    fn,
    driver().deviceDisablePeerAccess(checkPeer(fn, 'peerDeviceId', peerDeviceId, getDevice())),
  );
}

/** A property of the link from one device to another. */
export function deviceGetP2PAttribute(
  attribute: P2PAttribute,
  srcDevice: number,
  dstDevice: number,
): number {
  const fn = 'deviceGetP2PAttribute';
  const which = checkName(fn, 'attribute', attribute, P2P_ATTRIBUTES);
  const src = checkDevice(fn, srcDevice, 'srcDevice');
  return check(
    fn,
    driver().deviceGetP2PAttribute(which, src, checkPeer(fn, 'dstDevice', dstDevice, src)),
  );
}
