import { describe } from './describe.js';
import { deviceArrayInfo } from './device-array.js';
import { driver, reportedError } from './driver.js';
import { ELEMENT_TYPES } from './element-types.js';
import { hostArrayInfo, kindOf } from './host-array.js';
import { loadAddon } from './load-addon.js';
import { gpu } from './platform.js';
import { streamAddress } from './stream.js';

/**
 * The type-tagged external that holds the `RocjsDeviceApi*` of `rocjs/device_api.h`. Throws if an
 * environment variable is bad.
 */
function deviceApi(): object {
  return driver().deviceApi();
}

/** What libraries built on the runtime need of it. Programs have no use for it. */
export const interop = Object.freeze({
  deviceApi,
  gpu,
  loadAddon,
  deviceArrayInfo,
  streamAddress,
  hostArrayInfo,
  kindOf,
  describe,
  elementTypes: ELEMENT_TYPES,
  errorFromCode: reportedError,
});
