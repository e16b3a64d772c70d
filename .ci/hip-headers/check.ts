// Compares our HIP headers with the reference ones in the folder that is the argument.
//
// Whatever both declare must agree: the value of each enumerator and macro, the layout of each
// type, and the signature of each function. An enumeration or a structure that we have must have
// all of the reference's members. The subjects come from the headers, so there is no list to keep.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clang, type Declarations, readDeclarations } from './declarations.js';

const OURS = 'packages/hip-runtime/include';
const [reference = ''] = process.argv.slice(2);
const SIDES = {
  ours: [`-I${OURS}`],
  reference: [`-I${reference}`, '-D__HIP_PLATFORM_AMD__'],
};

/** These only mark the end of an enumeration, which later releases have moved. */
const END_MARKERS = new Set(['hipGraphNodeTypeCount', 'hipErrorTbd']);

const SCALARS = ['char', 'short', 'int', 'long', 'longlong'].flatMap((name) => [name, `u${name}`]);
const VECTORS = [...SCALARS, 'float', 'double'].flatMap((name) =>
  [1, 2, 3, 4].map((n) => name + n),
);

const include = (header: string) => `#include <hip/${header}>\n`;

/** The headers that both sides have, and that are C on both. */
function sharedHeaders(): string[] {
  const isC = (header: string, flags: string[]) => {
    try {
      clang(['-xc', '-fsyntax-only', ...flags], include('hip_runtime_api.h') + include(header));
      return true;
    } catch {
      return false;
    }
  };
  return readdirSync(join(OURS, 'hip'))
    .filter((header) => header.endsWith('.h') && existsSync(join(reference, 'hip', header)))
    .filter((header) => Object.values(SIDES).every((flags) => isC(header, flags)));
}

function constantsOf({ enumerations, macros }: Declarations): Set<string> {
  return new Set([...[...enumerations.values()].flat(), ...macros]);
}

/** The members of the reference's enumerations and structures that ours lack. */
function omissions(ours: Declarations, theirs: Declarations): string[] {
  const constants = constantsOf(ours);
  const enumerators = [...theirs.enumerations]
    .filter(([name]) => ours.enumerations.has(name))
    .flatMap(([, names]) => names.filter((name) => !constants.has(name) && !END_MARKERS.has(name)));
  const members = [...theirs.structures].flatMap(([name, list]) => {
    const paths = ours.structures.get(name)?.map(({ path }) => path);
    return list
      .filter(({ path }) => paths && !paths.includes(path))
      .map(({ path }) => `${name}.${path}`);
  });
  return [...enumerators, ...members];
}

/** The calls of facts.hpp's macros for what both declare, as one of them writes it. */
function questions(own: Declarations, other: Declarations): string[] {
  const constants = constantsOf(other);
  const isOpaque = (name: string) => own.opaque.has(name) || other.opaque.has(name);
  const types = [...own.aliases].filter((name) => other.aliases.has(name));
  const structures = [...own.structures].filter(([name]) => other.structures.has(name));
  return [
    ...[...constantsOf(own)]
      .filter((name) => constants.has(name) && !END_MARKERS.has(name))
      .map((name) => `VALUE(${name})`),
    ...types.map((name) => `${isOpaque(name) ? 'OPAQUE' : 'TYPE'}(${name})`),
    ...structures.filter(([name]) => !types.includes(name)).map(([name]) => `TYPE(${name})`),
    ...structures.flatMap(([name, members]) =>
      members
        .filter(({ path }) => other.structures.get(name)?.some((member) => member.path === path))
        .map(({ path, isBitfield }) => `${isBitfield ? 'BITFIELD' : 'MEMBER'}(${name}, ${path})`),
    ),
    ...[...own.functions]
      .filter(([name]) => other.functions.has(name))
      .map(([name, type]) => `FUNCTION(${name}, ${type})`),
    ...VECTORS.map((name) => `TYPE(${name})`),
  ];
}

function answers(flags: string[], includes: string, calls: string[]): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'hip-headers-'));
  try {
    const program = join(folder, 'facts');
    const source = `${includes}${include('hip_vector_types.h')}#include "facts.hpp"
      int main() {\n${calls.join(';\n')};\n}`;
    clang(
      ['--driver-mode=g++', '-xc++', '-std=c++17', '-I.ci/hip-headers', ...flags, '-o', program],
      source,
    );
    const lines = execFileSync(program, { encoding: 'utf8' }).replace(/\n$/, '').split('\n');
    return new Map(lines.map((line) => line.split('\t') as [string, string]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const headers = sharedHeaders();
console.log(`comparing ${headers.join(', ')}`);
const includes = ['hip_runtime_api.h', ...headers].map(include).join('');
const ours = readDeclarations(SIDES.ours, includes);
const theirs = readDeclarations(SIDES.reference, includes);
const got = answers(SIDES.ours, includes, questions(ours, theirs));
const expected = answers(SIDES.reference, includes, questions(theirs, ours));

const differing = [...expected].filter(([subject, value]) => got.get(subject) !== value);
const failures = [
  ...omissions(ours, theirs).map((subject) => `${subject} is missing`),
  ...differing.map(
    ([subject, value]) => `${subject}\n  ours:      ${got.get(subject)}\n  reference: ${value}`,
  ),
];
for (const failure of failures) console.log(`FAILED ${failure}`);
console.log(`${expected.size - differing.length} passed, ${failures.length} failed`);
process.exitCode = failures.length === 0 ? 0 : 1;
