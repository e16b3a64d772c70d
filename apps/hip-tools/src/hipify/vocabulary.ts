// What HIP offers here, read from the headers that are installed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenize } from '@rocjs/hip-runtime/compiler';
import { NameMap } from './names.js';

/** Macros that the compiler defines, so that no header need mention them. */
const PREDEFINED = ['__HIPCC__', '__HIPCC_RTC__'];

export interface Vocabulary {
  names: NameMap;
  /** As `#include` spells them. */
  headers: ReadonlySet<string>;
}

export function readVocabulary(includeFolders: readonly string[]): Vocabulary {
  const names = new Set(PREDEFINED);
  const headers = new Set<string>();
  for (const folder of includeFolders) {
    for (const header of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!/\.h(pp)?$/.test(header)) continue;
      headers.add(header);
      const text = readFileSync(join(folder, header), 'utf8');
      for (const { kind, spelling } of tokenize(text)) {
        if (kind === 'identifier') names.add(spelling);
      }
      // The float functions of hip_complex.h are named by pasting.
      for (const [, stem] of text.matchAll(/(hip\w+)##suffix/g)) names.add(`${stem}f`);
    }
  }
  return { names: new NameMap(names), headers };
}
