import * as hip from '@rocjs/hip-runtime';

export const precisions = [
  { prefix: 's', type: 'f32', Data: Float32Array, lanes: 1 },
  { prefix: 'd', type: 'f64', Data: Float64Array, lanes: 1 },
  { prefix: 'c', type: 'cf32', Data: Float32Array, lanes: 2 },
  { prefix: 'z', type: 'cf64', Data: Float64Array, lanes: 2 },
].map((precision) => {
  const { type, Data, lanes } = precision;
  /** An array of real values. */
  const of = (values) => Data.from(values.flatMap((value) => (lanes === 2 ? [value, 0] : value)));
  return {
    ...precision,
    of,
    filled: (length, value) => of(Array(length).fill(value)),
    toDevice(host) {
      const device = hip.malloc(type, host.length / lanes);
      hip.memcpy(device, host);
      return device;
    },
    toHost(device) {
      const host = new Data(device.length * lanes);
      hip.memcpy(host, device);
      return host;
    },
  };
});
