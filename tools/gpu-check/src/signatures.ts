// The first proof: a compiler compares each prototype and constant with the vendor's header.

import { spawnSync } from 'node:child_process';
import { parsePrototype } from '../../../packages/hip-runtime/src/gpu/prototype.js';
import { allBindings, type Bindings, runtimeBindings } from './bindings.js';
import {
  complete,
  cuda13,
  declarationsIn,
  type Headers,
  headOf,
  hip5,
  includesOf,
  native,
  textOf,
  type Vendor,
} from './headers.js';
import type { Tally } from './tally.js';

const ELEMENTS = {
  amd: ['rocblas_half', 'rocblas_bfloat16', 'rocblas_float_complex', 'rocblas_double_complex'],
  nvidia: ['__half', '__nv_bfloat16', 'cuComplex', 'cuDoubleComplex'],
};

/** A class of native/signature.hpp. */
function matcherOf(type: string, vendor: Vendor): string {
  const pointee = /^&(.*)|(.*)\*$/.exec(type);
  if (pointee) return `PointerTo<${matcherOf(pointee[1] ?? pointee[2] ?? '', vendor)}>`;
  if (type.startsWith('enum:')) return `Exactly<${type.slice('enum:'.length)}>`;
  const element = ELEMENTS[vendor][['f16', 'bf16', 'cf32', 'cf64'].indexOf(type)];
  const known: Record<string, string> = {
    short: 'Integer<2>',
    int: 'Integer<4>',
    i32: 'Integer<4>',
    long: 'Integer<8>',
    i64: 'Integer<8>',
    enum: 'Enum',
    ptr: 'Address',
    str: 'PointerTo<Exactly<char>>',
    strs: 'PointerTo<PointerTo<Exactly<char>>>',
    f32: 'Exactly<float>',
    f64: 'Exactly<double>',
  };
  return known[type] ?? `Exactly<${element ?? type}>`;
}

/** The prototypes and constants that the headers disagree with. */
export function disagreements(headers: Headers, { prototypes, constants }: Bindings): string[] {
  const declarations = declarationsIn(headers);
  const checks = prototypes.map((prototype, index) => {
    const { returns, symbol, parameters } = parsePrototype(prototype);
    const declared = declarations.get(symbol);
    if (!declared) return `#error ${symbol} is not declared`;
    const types = [returns, ...parameters.map(({ type }) => type)];
    const matchers = types.map((type) => matcherOf(type, headers.vendor)).join(', ');
    // Under a name of its own, since C++ headers overload some.
    const name = `declared${index}`;
    return `${headOf(declared, name)}; static_assert(matches<${matchers}>(${name}));`;
  });
  const values = constants.map(([name, value]) => `static_assert((long)(${name}) == ${value});`);
  const input = [
    includesOf(headers),
    '#include <signature.hpp>',
    'using namespace signature;',
    '#line 1 "bindings"',
    ...checks,
    ...values,
  ].join('\n');
  const flags = ['-std=c++20', '-fsyntax-only', '-w', `-I${native}`, ...headers.flags];
  const { status, stderr } = spawnSync('g++', [...flags, '-x', 'c++', '-'], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const subjects = [...prototypes, ...constants.map(([name, value]) => `${name} = ${value}`)];
  const lines = Array.from(stderr.matchAll(/^bindings:(\d+):\d+: error/gm), ([, at]) => Number(at));
  if (status !== 0 && lines.length === 0) throw new Error(stderr);
  return [...new Set(lines)].map((line) => subjects[line - 1] as string);
}

const symbolOf = (prototype: string) => parsePrototype(prototype).symbol;

/** What the other versions can speak for. HIP 5 had other graphs, and is refused for that. */
function partsIn(headers: Headers): Bindings {
  const text = textOf(headers);
  const declared = declarationsIn(headers);
  const { prototypes, constants } = runtimeBindings(headers.vendor, text);
  const isEnumerator = (name: string) => /^\w+$/.test(name) && text.includes(` ${name}`);
  return {
    prototypes: prototypes.filter((each) =>
      headers === cuda13 ? symbolOf(each).startsWith('cuda') : declared.has(symbolOf(each)),
    ),
    constants: constants.filter(
      ([name]) => isEnumerator(name) && !(headers === hip5 && name.includes('GraphNodeType')),
    ),
  };
}

/** rocBLAS 5 has dropped gemm_ex3, and Debian's next release will move to it. */
function stillDeclared(headers: Headers, all: Bindings): Bindings {
  if (headers.vendor !== 'amd' || declarationsIn(headers).has('rocblas_gemm_ex3')) return all;
  const isGone = (name: string) => /_ex3\(|^rocblas_(compute_type|datatype_b?f8)/.test(name);
  return {
    prototypes: all.prototypes.filter((each) => !isGone(each)),
    constants: all.constants.filter(([name]) => !isGone(name)),
  };
}

export function checkSignatures(tally: Tally): void {
  for (const headers of [complete.amd, hip5, complete.nvidia, cuda13]) {
    const isComplete = headers === complete[headers.vendor];
    const bindings = isComplete
      ? stillDeclared(headers, allBindings(headers.vendor, textOf(headers)))
      : partsIn(headers);
    const { prototypes, constants } = bindings;
    const wrong = disagreements(headers, bindings);
    const title = `${prototypes.length} prototypes and ${constants.length} constants`;
    tally.count(`${title} against ${headers.title}`, prototypes.length + constants.length, wrong);
  }
}
