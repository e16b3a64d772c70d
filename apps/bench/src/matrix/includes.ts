// `include:` lines, replaced by their files' text before YAML sees any of it.
import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { interop } from '@rocjs/rocblas';
import { builtInFile } from './common/index.js';
import { grouped, limits } from './limits.js';

/** A file on disk, or one of ours, which has no folder. */
export interface TextFile {
  name: string;
  text: string;
  folder?: string;
}

/** A text with its includes in place. */
export interface Source {
  text: string;
  /** The `file:line` that an offset in the text came from. */
  locate(offset: number): string;
}

/** The look-behind keeps a long run of spaces from being scanned once for each of them. */
const includeLine = /^include\s*:\s*(?:"([^"]*)"|'([^']*)'|(.*?))(?:(?<!\s)\s+#.*)?$/;

/** Reads a file from disk. */
export function openFile(name: string): TextFile {
  return { name, text: interop.readText(name), folder: dirname(name) };
}

function searchPath(folder: string | undefined, includeDirs: readonly string[]): string[] {
  if (folder === undefined) return [];
  const folders = [folder, ...includeDirs].map((each) => resolve(each));
  for (let ancestor = resolve(folder); ; ancestor = dirname(ancestor)) {
    folders.push(join(ancestor, 'include'));
    if (ancestor === dirname(ancestor)) return [...new Set(folders)];
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that `include: name` stands for in `from`, if there is one. */
export function findInclude(
  name: string,
  from: TextFile,
  includeDirs: readonly string[],
): TextFile | undefined {
  const found = searchPath(from.folder, includeDirs)
    .map((folder) => resolve(folder, name))
    .find(isFile);
  return found ? openFile(found) : builtInFile(name);
}

/** Puts every include of a file in place. */
export function expandIncludes(root: TextFile, includeDirs: readonly string[]): Source {
  const lines: string[] = [];
  /** Each run of consecutive lines of one file. */
  const runs: { offset: number; name: string; line: number }[] = [];
  let length = 0;
  let includes = 0;

  const include = (name: string, at: string, chain: TextFile[]) => {
    if (++includes > limits.includes || chain.length > limits.depth) {
      throw new Error(`${at}: over ${grouped(limits.includes)} includes, or ${limits.depth} deep`);
    }
    const from = chain.at(-1) as TextFile;
    const file = findInclude(name, from, includeDirs);
    if (!file) {
      const looked = searchPath(from.folder, includeDirs).join(', ');
      const where = isAbsolute(name) ? '' : `; looked in ${looked}`;
      throw new Error(`${at}: cannot find the include '${name}'${where}`);
    }
    const real = file.folder && realpathSync(file.name);
    if (chain.some(({ name }) => isFile(name) && realpathSync(name) === real)) {
      const cycle = [...chain, file].map(({ name }) => name).join(' -> ');
      throw new Error(`${at}: the includes form a cycle: ${cycle}`);
    }
    append(file, chain);
  };

  const append = (file: TextFile, including: TextFile[]) => {
    const { name } = file;
    runs.push({ offset: length, name, line: 1 });
    for (const [index, written] of file.text.split('\n').entries()) {
      const line = written.trimEnd();
      const match = includeLine.exec(line);
      if (match) {
        const target = match[1] ?? match[2] ?? match[3] ?? '';
        include(target, `${name}:${index + 1}`, [...including, file]);
        runs.push({ offset: length, name, line: index + 2 });
        continue;
      }
      lines.push(line);
      length += line.length + 1;
      if (length > limits.text) {
        throw new Error(`${name}:${index + 1}: over ${grouped(limits.text)} characters in all`);
      }
    }
  };

  append(root, []);
  const text = lines.join('\n');
  return {
    text,
    locate(offset) {
      const run = runs.findLast((each) => each.offset <= offset) as (typeof runs)[number];
      return `${run.name}:${run.line + text.slice(run.offset, offset).split('\n').length - 1}`;
    },
  };
}
