// The files of a CUDA program: which to translate, and what they tell about each other.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decode, isTrivia, tokenize } from '@rocjs/hip-runtime/compiler';
import { looksLikeCuda } from './names.js';
import { collectOwnNames, type OwnNames } from './own-names.js';
import type { Surroundings } from './translate.js';

const SOURCE_NAME = /\.(cu|cuh|c|cc|cpp|cxx|h|hh|hpp|hxx|hip|inl|inc|tpp)$/i;

/** Folders and files to leave out, each by its name or by its path. */
export interface Exclusions {
  excludeDirs: readonly string[];
  excludeFiles: readonly string[];
}

const isListed = (path: string, list: readonly string[]) =>
  list.some((entry) => entry === basename(path) || resolve(entry) === resolve(path));

export const isFolder = (path: string) =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function sourcesIn(folder: string, exclusions: Exclusions): string[] {
  if (isListed(folder, exclusions.excludeDirs)) return [];
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : sourcesIn(path, exclusions);
      return entry.isFile() && SOURCE_NAME.test(entry.name) ? [path] : [];
    });
}

/** The given files and the sources in the given folders, each once. */
export function listSources(paths: readonly string[], exclusions: Exclusions): string[] {
  const files = paths
    .flatMap((path) => (isFolder(path) ? sourcesIn(path, exclusions) : [path]))
    .filter((file) => !isListed(file, exclusions.excludeFiles))
    .filter((file) => !isListed(dirname(file), exclusions.excludeDirs));
  return [...new Map(files.map((file) => [resolve(file), file])).values()];
}

const beside = (file: string, header: string) => resolve(dirname(file), header);

/** Reads each file once, however many include it. */
export class Project {
  readonly #summaries = new Map<string, { own: OwnNames; includes: string[] }>();

  constructor(private readonly files: readonly string[]) {}

  surroundingsOf(file: string): Surroundings {
    const ownNames: OwnNames = new Map();
    const reached = new Set(existsSync(file) ? [realpathSync(file)] : []);
    for (const path of reached) {
      const { own, includes } = this.#summaryOf(path);
      for (const [name, evidence] of own) {
        if (ownNames.get(name) !== 'certain') ownNames.set(name, evidence);
      }
      for (const included of includes) reached.add(included);
    }
    return { ownNames, hasHeader: (header) => this.#find(file, header) !== undefined };
  }

  /** A header is looked for beside its includer, then among the files being translated. */
  #find(includer: string, header: string): string | undefined {
    const near = beside(includer, header);
    const path = existsSync(near) ? near : this.files.find((f) => `/${f}`.endsWith(`/${header}`));
    return path && statSync(path, { throwIfNoEntry: false })?.isFile()
      ? realpathSync(path)
      : undefined;
  }

  #summaryOf(path: string) {
    let summary = this.#summaries.get(path);
    if (summary) return summary;
    const code = tokenize(readIfText(path)).filter((token) => !isTrivia(token));
    const own: OwnNames = new Map();
    collectOwnNames(code, own);
    const includes = code
      .filter(({ kind, spelling }) => kind === 'header-name' && spelling.startsWith('"'))
      .flatMap(({ spelling }) => this.#find(path, spelling.slice(1, -1)) ?? []);
    summary = { own: new Map([...own].filter(([name]) => looksLikeCuda(name))), includes };
    this.#summaries.set(path, summary);
    return summary;
  }
}

/** A header that cannot be read only fails to explain some names. */
function readIfText(path: string): string {
  try {
    return statSync(path).isFile() ? decode(readFileSync(path)).text : '';
  } catch {
    return '';
  }
}
