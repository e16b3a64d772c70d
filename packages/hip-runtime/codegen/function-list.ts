// The text of docs/hip-functions.md.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import * as hip from '../src/index.js';
import { type Declaration, declarationsIn, readDeclarations } from './declarations.js';

export const FUNCTION_LIST = new URL('../../../docs/hip-functions.md', import.meta.url);

const WIDTH = 100;
const UNSUPPORTED = 'unsupported.h';

const INTRODUCTION = `# HIP functions

These are the functions of the HIP runtime that exist. One that is not here is not declared, so a
program that calls it does not build. Each heading links to the header that says what its functions
do. In TypeScript a function's name has no prefix: \`hipMemcpyAsync\` is \`hip.memcpyAsync\`.

\`npm run docs:functions -w @rocjs/hip-runtime\` writes this page, and a test holds it to the headers
and to the library's symbols.`;

/** Those of `hip/api`, and then those of the headers that programs include by themselves. */
export function allDeclarations(): Declaration[] {
  const outer = readdirSync(new URL('../include/hip/', import.meta.url)).filter((name) =>
    name.endsWith('.h'),
  );
  return [
    ...readDeclarations(),
    ...outer.toSorted().flatMap((name) => declarationsIn(`../${name}`)),
  ];
}

function isInTypeScript(name: string): boolean {
  return name.replace(/^hip(.)/, (_, first: string) => first.toLowerCase()) in hip;
}

function paragraph(lead: string, names: string[]): string[] {
  const lines = [lead];
  names.toSorted().forEach((name, index) => {
    const word = `\`${name}\`${index < names.length - 1 ? ',' : '.'}`;
    const joined = `${lines.at(-1)} ${word}`;
    if (joined.length <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(word);
  });
  return names.length > 0 ? [lines.join('\n')] : [];
}

function section(header: string, names: string[]): string[] {
  const path = posix.join('../packages/hip-runtime/include/hip/api', header);
  const heading = `## [${posix.basename(header)}](${path})`;
  if (header === UNSUPPORTED) {
    return [heading, ...paragraph('These only return `hipErrorNotSupported`:', names)];
  }
  return [
    heading,
    ...paragraph('In C and TypeScript:', names.filter(isInTypeScript)),
    ...paragraph(
      'In C:',
      names.filter((name) => !isInTypeScript(name)),
    ),
  ];
}

export function functionList(): string {
  const all = allDeclarations();
  const headers = new Set(all.map(({ header }) => header).filter((name) => name !== UNSUPPORTED));
  const sections = [...headers, UNSUPPORTED].flatMap((header) =>
    section(
      header,
      all.filter((one) => one.header === header).map(({ name }) => name),
    ),
  );
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}
