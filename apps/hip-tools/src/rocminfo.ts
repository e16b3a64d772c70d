// The rocminfo command. It keeps the original's layout, and leaves out the fields of GPU hardware.
import { endianness } from 'node:os';
import {
  type DeviceProperties,
  getDevice,
  getDeviceCount,
  getDeviceProperties,
  getPlatform,
  interop,
  runtimeGetVersion,
} from '@rocjs/hip-runtime';
import { Command } from 'commander';
import { hipVersion } from './installation.js';

/** A label and its value, or a heading and the fields under it. */
type Field = readonly [label: string, value: string | number | readonly Field[]];

const LABEL_WIDTH = 25;

const withHex = (value: number) => `${value}(0x${value.toString(16)})`;
const kilobytes = (bytes: number) => `${withHex(Math.floor(bytes / 1024))} KB`;
const byAxis = (sizes: readonly number[]) =>
  sizes.map((size, axis): Field => ['xyz'.charAt(axis), withHex(size)]);

function render(fields: readonly Field[], indent = ''): string[] {
  return fields.flatMap(([label, value]) =>
    typeof value === 'object'
      ? [indent + label, ...render(value, `${indent}  `)]
      : `${indent}${label.padEnd(LABEL_WIDTH)}${value}`,
  );
}

function banner(title: string, rule: string): string[] {
  return [rule.repeat(title.length), title, rule.repeat(title.length)];
}

function pools(device: DeviceProperties): Field[] {
  const pool = (segment: string, bytes: number, allocatable: string): Field[] => [
    ['Segment:', segment],
    ['Size:', kilobytes(bytes)],
    ['Allocatable:', allocatable],
  ];
  return [
    ['Pool 1', pool('GLOBAL; FLAGS: FINE GRAINED', device.totalGlobalMem, 'TRUE')],
    ['Pool 2', pool('GROUP', device.sharedMemPerBlock, 'FALSE')],
  ];
}

function agent(node: number): Field[] {
  const device = getDeviceProperties(node);
  const caches = Object.entries(device.caches)
    .filter(([, bytes]) => bytes > 0)
    .map(([level, bytes]): Field => [`${level.toUpperCase()}:`, kilobytes(bytes)]);
  const isCpu = getPlatform() === 'cpu';
  const megahertz = Math.round(device.clockRate / 1000);
  return [
    ['Name:', device.gcnArchName],
    ['Marketing Name:', device.name],
    ['Vendor Name:', getPlatform().toUpperCase()],
    ['Feature:', 'KERNEL_DISPATCH'],
    ['Node:', node],
    ['Device Type:', isCpu ? 'CPU' : 'GPU'],
    ['Cache Info:', caches],
    ...(megahertz > 0 ? [['Max Clock Freq. (MHz):', megahertz] as const] : []),
    ['Compute Unit:', device.multiProcessorCount],
    ['Wavefront Size:', withHex(device.warpSize)],
    ['Workgroup Max Size:', withHex(device.maxThreadsPerBlock)],
    ['Workgroup Max Size per Dimension:', byAxis(device.maxThreadsDim)],
    ['Grid Max Size per Dimension:', byAxis(device.maxGridSize)],
    ['Pool Info:', pools(device)],
    [
      'ISA Info:',
      [['ISA 1', [['Name:', isCpu ? `${process.arch}-${device.isa}` : device.gcnArchName]]]],
    ],
  ];
}

function runtime(): Field[] {
  const gpu = interop.gpu();
  if (!gpu)
    return [
      ['Runtime Name:', 'rocjs'],
      ['HIP Version:', hipVersion()],
    ];
  // A GPU that was asked for and is not there is an error, not an empty list.
  getDevice();
  return [
    ['Runtime Name:', `rocjs on ${gpu.vendor}`],
    ['Runtime Version:', runtimeGetVersion()],
    [
      'Libraries:',
      gpu.libraries().map(({ name, file }): Field => [`${name}:`, file ?? 'not found']),
    ],
  ];
}

function rocminfo(): void {
  const agents = Array.from({ length: getDeviceCount() }, (_, node) => [
    ...banner(`Agent ${node + 1}`, '*'),
    ...render(agent(node), '  '),
  ]);
  const system = render([
    ...runtime(),
    ['Machine Model:', 'LARGE'],
    ['System Endianness:', endianness() === 'LE' ? 'LITTLE' : 'BIG'],
  ]);
  const lines = [
    ...banner('HSA System Attributes', '='),
    ...system,
    '',
    ...banner('HSA Agents', '='),
    ...agents.flat(),
    '*** Done ***',
  ];
  console.log(lines.join('\n'));
}

export function rocminfoCommand(): Command {
  return new Command('rocminfo').description('Describes each device.').action(rocminfo);
}
