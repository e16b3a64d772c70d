// The names by which TypeScript asks for a device's attributes.
import { readFileSync } from 'node:fs';

const header = new URL('../include/hip/api/device_attributes.h', import.meta.url);

/** `MaxTexture1DWidth` gives `max_texture_1d_width`. */
function snakeCase(name: string): string {
  const words = name.match(/[1-3]D(?![a-z])|[A-Z]+\d?(?![a-z])|[A-Z][a-z]+/g) ?? [];
  return words.join('_').toLowerCase();
}

export function deviceAttributesSource(): string {
  const enumerators = /^ +hipDeviceAttribute(\w+)(?: = (?:(\d+)|hipDeviceAttribute(\w+)))?/gm;
  const values = new Map<string, number>();
  let last = -1;
  for (const [, name = '', number, alias] of readFileSync(header, 'utf8').matchAll(enumerators)) {
    last = Number(number ?? (alias ? values.get(alias) : last + 1));
    values.set(name, last);
  }
  const attributes = [...values]
    .filter(([name]) => !/(Begin|End)$/.test(name))
    .map(([name, value]) => [snakeCase(name), value]);
  const table = JSON.stringify(Object.fromEntries(attributes), null, 2);
  return `export const DEVICE_ATTRIBUTES = ${table} as const;\n`;
}
