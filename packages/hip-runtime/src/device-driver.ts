import type { DeviceProperties, MemoryInfo } from './device.js';
import type { Result } from './driver.js';

/** The part of the Driver that deals with devices. */
export interface DeviceDriver {
  runtimeGetVersion(): Result;
  driverGetVersion(): Result;
  getDeviceCount(): Result;
  getDevice(): Result;
  setDevice(device: number): Result;
  getDeviceProperties(device: number): Result<DeviceProperties>;
  deviceGetAttribute(attribute: number, device: number): Result;
  deviceGetUuid(device: number): Result<string>;
  deviceGetPCIBusId(device: number): Result<string>;
  deviceGetByPCIBusId(id: string): Result;
  deviceSynchronize(): Result;
  /** Frees no memory. */
  deviceReset(): Result;
  memGetInfo(): Result<MemoryInfo>;

  getDeviceFlags(): Result;
  setDeviceFlags(flags: number): Result;
  deviceGetLimit(limit: number): Result;
  deviceSetLimit(limit: number, value: number): Result;
  deviceGetCacheConfig(): Result;
  deviceSetCacheConfig(config: number): Result;

  deviceCanAccessPeer(device: number, peer: number): Result;
  deviceEnablePeerAccess(peer: number, flags: 0): Result;
  deviceDisablePeerAccess(peer: number): Result;
  deviceGetP2PAttribute(attribute: number, src: number, dst: number): Result;
}
