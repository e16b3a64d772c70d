import * as hip from '@rocjs/hip-runtime';

const CARRIERS = { f32: Float32Array, f64: Float64Array, i32: Int32Array };
type Type = keyof typeof CARRIERS;

export function upload<T extends Type>(type: T, values: number[]): hip.DeviceArray<T> {
  const array = hip.malloc(type, values.length);
  hip.memcpy(array, new CARRIERS[type](values));
  return array;
}

export function download(array: hip.DeviceArray<Type>): number[] {
  const host = new CARRIERS[array.type](array.length);
  hip.memcpy(host, array);
  return [...host];
}
