// The far end of native/module/compiler.cpp: one request on standard input, one reply on standard
// output, each a list of "<tag> <length>\n<bytes>".
import { readFileSync, writeFileSync } from 'node:fs';
import { compileSource, linkObjects, type Outcome } from './compile-source.js';
import { asksForRelocatableCode } from './options.js';

type Field = readonly [tag: string, value: Uint8Array | string];

/** The values of `hiprtcResult`. */
const RESULTS = { input: 3, option: 5, compilation: 6, environment: 11, linking: 100 } as const;

function parse(message: Buffer): (tag: string) => Buffer[] {
  const fields: [string | undefined, Buffer][] = [];
  for (let at = 0; at < message.length; ) {
    const start = message.indexOf('\n', at) + 1;
    const [tag, length] = message.toString('latin1', at, start).split(' ');
    at = start + Number(length);
    fields.push([tag, message.subarray(start, at)]);
  }
  return (wanted) => fields.filter(([tag]) => tag === wanted).map(([, value]) => value);
}

function replyWith(outcome: Outcome, codeTag: 'code' | 'object'): Field[] {
  const log: Field = ['log', outcome.log];
  if (outcome.failure) return [log, ['result', `${RESULTS[outcome.failure]}`]];
  const aliases = outcome.aliases.map(([, symbol]): Field => ['alias', symbol]);
  return [log, [codeTag, outcome.code], ...aliases, ['result', '0']];
}

function answer(valuesOf: (tag: string) => Buffer[]): Field[] {
  const textsOf = (tag: string) => valuesOf(tag).map(String);
  const [source] = valuesOf('source');
  if (!source) return replyWith(linkObjects(valuesOf('object')), 'code');
  const [flags, names] = [textsOf('option'), textsOf('header-name')];
  const relocatable = asksForRelocatableCode(flags);
  const outcome = compileSource({
    source,
    name: textsOf('name')[0] ?? '',
    headers: valuesOf('header').map((text, at) => ({ name: names[at] ?? '', text })),
    flags,
    nameExpressions: textsOf('expression'),
    relocatable,
    cache: true,
  });
  return replyWith(outcome, relocatable ? 'object' : 'code');
}

/** Does the work of one hiprtcCompileProgram or hiprtcLinkComplete. */
export function serveHiprtc(): void {
  // GCC finds its linker by the PATH alone, which a service may run without.
  process.env.PATH ||= '/usr/local/bin:/usr/bin:/bin';
  for (const [tag, value] of answer(parse(readFileSync(0)))) {
    writeFileSync(1, `${tag} ${Buffer.byteLength(value)}\n`);
    writeFileSync(1, value);
  }
}
