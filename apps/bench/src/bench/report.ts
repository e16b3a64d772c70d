import { clientField } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import type { Library } from '../libraries.js';
import type { Measurement } from './measure.js';

/** `Device 0: AMD EPYC, ISA avx2, 2 threads`. */
export function describeDevice(): string {
  const { name, isa, threads } = hip.getDeviceProperties();
  return `Device ${hip.getDevice()}: ${name}, ISA ${isa}, ${threads} thread${threads > 1 ? 's' : ''}`;
}

function sixDigits(value: number): number {
  return Number(value.toPrecision(6));
}

/** Upstream's two lines of CSV: a header and a row. Every cell is a number or a checked flag. */
export function toCsv(library: Library, measurement: Measurement): string {
  const { problem, error } = measurement;
  const cells: [string, string | number][] = [];
  for (const parameter of problem.parameters) {
    const value = problem.values[parameter.name];
    if (value === undefined) continue;
    const text = typeof value === 'object' ? `(${value[0]}: ${value[1]})` : value;
    cells.push([clientField(parameter), text]);
  }
  cells.push([`${library.name}-Gflops`, sixDigits(measurement.gflops)]);
  cells.push(['us', sixDigits(measurement.microseconds)]);
  if (error !== undefined) cells.push(['norm_error', sixDigits(error)]);
  return [0, 1].map((line) => cells.map((cell) => cell[line]).join(',')).join('\n');
}
