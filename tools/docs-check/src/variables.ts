// Finds the environment variables that the product's source reads.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './documents.js';

const name = /\b[A-Z][A-Z\d_]{3,}\b/g;

/** Each matches text in which every upper-case name is a variable. */
const readings = [
  /(?<=process\.env\.)\w+/g,
  /\{[^{}]*\}(?=\s*=\s*process\.env\b)/g,
  /(?<=getenv\(")\w+/g,
  // A name that is handed to a function which reads it.
  /(?<=['"])(ROCJS|ROCBLAS|HIPBLASLT|GTEST|ROCR)_\w+[A-Z](?=['"])/g,
  /(?<=['"])HIP_(PLATFORM|VISIBLE_DEVICES)(?=['"])/g,
  /(?<=(?<!setting\()['"])(ROCM_PATH|CUDA_PATH|CUDA_HOME|OMPI_\w+|PMIX?_\w+)(?=['"])/g,
];

/** The variables that a source text reads. */
function variablesIn(source: string): string[] {
  // The test runners put their library's name in front.
  const prefixed = [...source.matchAll(/(?:\$\{prefix\}_|amount\(')([A-Z_]+)/g)];
  return [
    ...readings.flatMap((pattern) => source.match(pattern)?.join(' ').match(name) ?? []),
    ...(source.includes('process.env') ? prefixed.map(([, rest]) => `ROCBLAS_${rest}`) : []),
  ];
}

/** Those of all packages and apps, in order. */
export function variablesRead(): string[] {
  const folders = ['packages', 'apps'].flatMap((top) =>
    ['src', 'native'].map((folder) => `:(glob)${top}/*/${folder}/**`),
  );
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', ...folders];
  const files = execFileSync('git', args, { cwd: root, encoding: 'utf8' }).split('\0');
  const paths = files.flatMap((file) => (file ? join(root, file) : [])).filter(existsSync);
  return [...new Set(paths.flatMap((path) => variablesIn(readFileSync(path, 'utf8'))))].sort();
}
