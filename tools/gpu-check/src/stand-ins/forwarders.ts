// The runtime's functions that are the CPU device's under the vendor's names.

import { execFileSync } from 'node:child_process';
import { DEVICE_ATTRIBUTES } from '../../../../packages/hip-runtime/src/generated/device-attributes.js';
import { declarationsIn, type Headers, headOf, textOf } from '../headers.js';

/** The names that a library or an object file defines. */
export function symbolsOf(file: string, ...flags: string[]): Set<string> {
  const listing = execFileSync('nm', ['--defined-only', '-j', ...flags, file], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  return new Set(listing.split('\n').map((line) => line.replace(/@.*/, '')));
}

/** Each of CUDA's attributes that the CPU device has one of the same name for. */
function attributes(headers: Headers): string {
  const names = new Set(textOf(headers).match(/\bcudaDevAttr[A-Z]\w+/g));
  const cases = Object.entries(DEVICE_ATTRIBUTES).flatMap(([ours, value]) =>
    [...names]
      .filter((name) => name.toLowerCase() === `cudadevattr${ours.replaceAll('_', '')}`)
      .map((name) => `case ${name}: return ${value};`),
  );
  const body = `switch (attribute) { ${cases.join('\n')} default: return -1; }`;
  return `extern "C" int stand_in_attribute(cudaDeviceAttr attribute) { ${body} }`;
}

/** All are weak, and so give way to those of native/runtime.cpp. */
export function forwarders(headers: Headers, cpuDevice: string): string {
  const available = symbolsOf(cpuDevice, '-D');
  const functions = [...declarationsIn(headers).values()].flatMap((declared) => {
    const { symbol, returns, parameters } = declared;
    const name = symbol.replace(/^(hip|cuda|cu)(?=[A-Z])/, 'hip');
    const target = [name, name.replace(/_v\d$/, '')].find((each) => available.has(each));
    if (!target || !/^hip[A-Z]/.test(name) || parameters.some((each) => !each.name)) return [];
    const values = [`"${target}"`, ...parameters.map((each) => each.name)].join(', ');
    const head = headOf({ ...declared, returns: `__attribute__((weak)) ${returns}` });
    return `${head} { return stand_in::on_cpu<${returns}>(${values}); }`;
  });
  const more = headers.vendor === 'nvidia' ? [attributes(headers)] : [];
  return ['#include "device.hpp"', ...functions, ...more].join('\n');
}
