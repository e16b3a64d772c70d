// What a GPU's code says of its kernels, so that launches are checked as on the CPU device. Sizes
// and offsets come from PTX or from an AMDGPU code object's notes; types from the C++ name.

import { decode } from '@msgpack/msgpack';
import type { DeclaredKernel, DeclaredParameter, DeclaredType } from '../module/driver.js';
import { koffi, Library } from './library.js';
import { textIn } from './runtime.js';

/** A kernel before it is loaded. */
export interface ListedKernel extends Omit<DeclaredKernel, 'handle'> {
  symbol: string;
}

type Slot = Pick<DeclaredParameter, 'kind' | 'bytes' | 'offset'>;

const UNKNOWN: DeclaredType = { kind: 'other', bytes: 0 };

const BUILT_IN: Record<string, DeclaredType> = {
  bool: { kind: 'unsigned', bytes: 1 },
  float: { kind: 'float', bytes: 4 },
  double: { kind: 'float', bytes: 8 },
  'signed char': { kind: 'signed', bytes: 1 },
};
for (const [name, bytes] of Object.entries({
  char: 1,
  short: 2,
  int: 4,
  long: 8,
  'long long': 8,
})) {
  BUILT_IN[name] = { kind: 'signed', bytes };
  BUILT_IN[`unsigned ${name}`] = { kind: 'unsigned', bytes };
}

let demangler: ((symbol: string) => string) | undefined;

function demangle(symbol: string): string {
  if (!symbol.startsWith('_Z')) return symbol;
  if (!demangler) {
    const never = () => undefined as never;
    const run = new Library('libstdc++.so.6').bind(
      'ptr __cxa_demangle(str, ptr=0, ptr=0, ptr=0)',
      never,
    );
    const free = new Library('libc.so.6').bind('void free(ptr)', never);
    demangler = (mangled) => {
      const text = run?.<bigint | null>(mangled);
      if (!text) return mangled;
      const name = koffi().decode(text, 'char', -1);
      free?.(text);
      return name.replace(/^void /, '');
    };
  }
  return demangler(symbol);
}

/** The types between the last parentheses of a declaration. */
function parameterTypes(name: string): string[] {
  if (!name.endsWith(')')) return [];
  const types = [''];
  let depth = 0;
  for (const letter of [...name.slice(0, -1)].reverse()) {
    if (letter === '(' && depth === 0) break;
    depth += Number('>)'.includes(letter)) - Number('<('.includes(letter));
    if (letter === ',' && depth === 0) types.unshift('');
    else types[0] = letter + types[0];
  }
  return types.map((type) => type.replace(/\b(const|volatile|restrict|AS\d+)\b/g, '').trim());
}

function typed(slot: Slot, type: string | undefined): DeclaredParameter {
  if (type?.endsWith('*')) {
    const element = BUILT_IN[type.slice(0, -1).trim()] ?? UNKNOWN;
    return { ...slot, kind: 'pointer', element };
  }
  return { ...slot, kind: BUILT_IN[type ?? '']?.kind ?? slot.kind, element: UNKNOWN };
}

function listed(symbol: string, slots: Slot[]): ListedKernel {
  const name = demangle(symbol);
  const types = parameterTypes(name);
  const fits = types.length === slots.length;
  const parameters = slots.map((slot, at) => typed(slot, fits ? types[at] : undefined));
  const argumentBytes = Math.max(0, ...slots.map(({ offset, bytes }) => offset + bytes));
  return { symbol, name, parameters, argumentBytes };
}

/** The kernels of PTX, or nothing if the code is not that. */
export function kernelsOfPtx(code: Buffer): ListedKernel[] | undefined {
  const text = textIn(code).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '');
  if (!/^\s*\.version\s/.test(text)) return undefined;
  const entries = text.matchAll(/\.entry\s+([\w$]+)\s*(?:\(([^)]*)\))?/g);
  return Array.from(entries, ([, symbol = '', list = '']) => {
    let end = 0;
    const slots = (list.trim() ? list.split(',') : []).map((parameter): Slot => {
      const [, letter, bits] = /\.([bsuf])(\d+)\s/.exec(parameter) ?? [];
      const count = /\[(\d+)\]/.exec(parameter)?.[1];
      const bytes = (Number(bits) / 8) * Number(count ?? 1);
      const alignment = count ? Number(/\.align\s+(\d+)/.exec(parameter)?.[1] ?? 1) : bytes;
      const offset = Math.ceil(end / alignment) * alignment;
      end = offset + bytes;
      if (count) return { kind: 'other', bytes, offset };
      if (parameter.includes('.ptr')) return { kind: 'pointer', bytes, offset };
      return { kind: letter === 'f' ? 'float' : 'unknown', bytes, offset };
    });
    return listed(symbol, slots);
  });
}

interface AmdMetadata {
  'amdhsa.kernels': {
    '.name': string;
    '.args'?: { '.offset': number; '.size': number; '.value_kind': string }[];
  }[];
}

const ELF_MAGIC = 0x7f454c46;
const EM_AMDGPU = 224;
const SHT_NOTE = 7;
const NT_AMDGPU_METADATA = 32;

function amdMetadata(code: Buffer): AmdMetadata | undefined {
  if (code.readUInt32BE(0) !== ELF_MAGIC || code.readUInt16LE(18) !== EM_AMDGPU) return undefined;
  const word = (at: number) => Number(code.readBigUInt64LE(at));
  const padded = (bytes: number) => Math.ceil(bytes / 4) * 4;
  let found: AmdMetadata | undefined;
  for (let section = 0; section < code.readUInt16LE(60); section++) {
    const header = word(40) + section * code.readUInt16LE(58);
    if (code.readUInt32LE(header + 4) !== SHT_NOTE) continue;
    const end = word(header + 24) + word(header + 32);
    for (let note = word(header + 24); note < end; ) {
      const start = note + 12 + padded(code.readUInt32LE(note));
      const bytes = code.readUInt32LE(note + 4);
      if (code.readUInt32LE(note + 8) === NT_AMDGPU_METADATA) {
        found = decode(code.subarray(start, start + bytes)) as AmdMetadata;
      }
      note = start + padded(bytes);
    }
  }
  return found;
}

/** The kernels of an AMDGPU code object, or nothing if the code is not a whole one. */
export function kernelsOfCodeObject(code: Buffer): ListedKernel[] | undefined {
  let kernels: AmdMetadata['amdhsa.kernels'] | undefined;
  try {
    kernels = amdMetadata(code)?.['amdhsa.kernels'];
  } catch {
    // An offset leads past the end, or the note is damaged.
    return undefined;
  }
  return kernels?.map((kernel) => {
    const given = (kernel['.args'] ?? []).filter((arg) => !arg['.value_kind'].startsWith('hidden'));
    const slots = given.map(
      (arg): Slot => ({
        kind: arg['.value_kind'] === 'global_buffer' ? 'pointer' : 'unknown',
        bytes: arg['.size'],
        offset: arg['.offset'],
      }),
    );
    return listed(kernel['.name'], slots);
  });
}
