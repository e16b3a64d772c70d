import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { visit } from 'unist-util-visit';
import { root, type Tree } from './documents.js';

type Language = 'js' | 'ts' | 'sh';

const languages: Readonly<Record<string, Language>> = {
  js: 'js',
  javascript: 'js',
  ts: 'ts',
  typescript: 'ts',
  sh: 'sh',
  bash: 'sh',
  shell: 'sh',
};

const standIns = fileURLToPath(new URL('stand-ins.sh', import.meta.url));
const timeout = 100_000;

/** A fenced block that is meant to run. */
export interface Example {
  line: number;
  language: Language;
  code: string;
  /** What it must print, if a `text output` block follows it directly. */
  output?: string;
}

/** A document's examples, in order. An output block with no example before it is an error. */
export function examplesIn(tree: Tree): Example[] {
  const examples = new Map<unknown, Example>();
  visit(tree, 'code', (block, index = 0, parent) => {
    const line = block.position?.start.line ?? 0;
    const language = languages[block.lang ?? ''];
    if (language) examples.set(block, { line, language, code: block.value });
    if (block.lang === 'text' && block.meta === 'output') {
      const example = examples.get(parent?.children[index - 1]);
      if (!example) throw new Error(`the output at line ${line} does not follow an example`);
      example.output = block.value;
    }
  });
  return [...examples.values()];
}

function commandFor({ language, code }: Example, folder: string): [string, string[]] {
  const commonJs = /\brequire\(/.test(code) && !/^import\b/m.test(code);
  const extension = language === 'sh' ? 'sh' : `${commonJs ? 'c' : 'm'}${language}`;
  const file = join(folder, `example.${extension}`);
  writeFileSync(file, `${code}\n`);
  if (language === 'sh') {
    return ['bash', ['-e', '-o', 'pipefail', '-c', '. "$0"; . "$1"', standIns, file]];
  }
  return [process.execPath, language === 'ts' ? ['--import', 'tsx', file] : [file]];
}

/** Runs an example from the repository's root, and throws if it fails or prints something else. */
export function runExample(example: Example): void {
  // Inside the checkout, so that the program finds the workspace's packages by name.
  const cache = join(root, '.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'example-'));
  try {
    const { error, status, signal, stdout, stderr } = spawnSync(...commandFor(example, folder), {
      cwd: root,
      env: { ...process.env, FORCE_COLOR: undefined },
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout,
    });
    if (error) throw error;
    if (status !== 0) {
      throw new Error(`the example ended with ${signal ?? `status ${status}`}\n${stdout}${stderr}`);
    }
    if (example.output !== undefined && stdout.replace(/\n$/, '') !== example.output) {
      throw new Error(`the example printed\n${stdout}\nand the document says\n${example.output}`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
