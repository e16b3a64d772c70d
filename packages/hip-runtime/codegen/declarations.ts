// Reads the functions that the runtime's C headers declare.
import { readdirSync, readFileSync } from 'node:fs';

export interface Parameter {
  type: string;
  name: string;
}

export interface Declaration {
  /** The header that has it, such as `memory.h`. */
  header: string;
  returns: string;
  name: string;
  parameters: Parameter[];
}

const folder = new URL('../include/hip/api/', import.meta.url);

function parseParameter(text: string, fn: string): Parameter {
  const [, type, name] = /^(.*[\s*])(\w+)$/s.exec(text.trim()) ?? [];
  if (!type || !name) throw new Error(`${fn}: '${text}' is not a type followed by a name`);
  return { type: type.trim().replaceAll(/\s+/g, ' '), name };
}

/** The exported functions of one header, whose path is relative to `hip/api`. */
export function declarationsIn(header: string): Declaration[] {
  const text = readFileSync(new URL(header, folder), 'utf8')
    .replaceAll(/\/\*.*?\*\//gs, '')
    .replaceAll(/ROCJS_DEFAULT\([^)]*\)/g, '');
  const api = /^ROCJS_BEGIN_API$(.*)^ROCJS_END_API$/ms.exec(text)?.[1] ?? '';
  const prototypes = api.matchAll(/^(?!typedef)(\w[\w *]*?)\s+(hip\w+)\(([^(){}]*)\);/gm);
  return [...prototypes].map(([, returns = '', name = '', list = '']) => ({
    header,
    returns,
    name,
    parameters: list === 'void' ? [] : list.split(',').map((one) => parseParameter(one, name)),
  }));
}

/** Every exported function of `hip/api/*.h`, by header and then in order of declaration. */
export function readDeclarations(): Declaration[] {
  return readdirSync(folder).toSorted().flatMap(declarationsIn);
}
