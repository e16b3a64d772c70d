const units = [
  [1e9, 's'],
  [1e6, 'ms'],
  [1e3, 'µs'],
] as const;

/** A number with three significant digits, or all of its whole ones. */
export function figure(value: number): string {
  return value >= 100 ? count(Math.round(value)) : String(Number(value.toPrecision(3)));
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

/** A time in its natural unit. With a `step`, it has the digits that tell two steps apart. */
export function time(ns: number, step?: number): string {
  if (ns === 0) return '0';
  const [size, unit] = units.find(([size]) => ns >= size) ?? [1, 'ns'];
  if (!step) return `${figure(ns / size)} ${unit}`;
  return `${(ns / size).toFixed(Math.max(0, Math.ceil(Math.log10(size / step) - 1e-9)))} ${unit}`;
}
