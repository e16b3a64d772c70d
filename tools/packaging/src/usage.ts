// Checks that use the installed packages from a project outside the checkout.
import { deepStrictEqual, match, ok } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './installation.js';
import { root } from './workspace.js';

/** The real work to ask of a program, and what it must then print. Every program answers --help. */
const programRuns: Readonly<Record<string, { args: string; prints: RegExp }>> = {
  'hipblas-bench': {
    args: '-f gemm -r f32_r -m 200 -n 150 -k 100 -v 1',
    prints: /hipblas-Gflops.*\nN, ?N, ?200, ?150, ?100,/,
  },
  'collectives-bench': {
    args: '-f all_reduce,all_gather_gemm --ranks 3 -m 30 -n 20 -k 10 -v 1 -i 1',
    prints: /^all_gather_gemm,threads,3,.*,fused,/m,
  },
  rocprof: {
    args: '--report --stats node_modules/.bin/hipblas-bench -f gemm -m 20 -n 15 -k 10',
    prints: /hipblas-Gflops/,
  },
  rocprofv2: {
    args: 'node_modules/.bin/hipblas-bench -f gemm -r f32_r -m 20 -n 15 -k 10',
    prints: /^Dispatch_ID\(0\), .*Kernel_Name\(sgemm\)/m,
  },
};

export function checkEntryPoint(project: string, specifier: string): void {
  const namesBy = (type: string, load: string): string[] => {
    const exported = `Object.keys(${load}(${JSON.stringify(specifier)})).sort()`;
    const code = `console.log(JSON.stringify(${exported}))`;
    return JSON.parse(run(project, process.execPath, `--input-type=${type}`, '--eval', code));
  };
  const imported = namesBy('module', 'await import');
  ok(imported.length > 0, 'it exports nothing');
  deepStrictEqual(namesBy('commonjs', 'require'), imported);
}

export function checkProgram(project: string, name: string): void {
  const program = join(project, 'node_modules/.bin', name);
  match(run(project, program, '--help'), /usage/i);
  const work = programRuns[name];
  if (work) match(run(project, program, ...work.args.split(' ')), work.prints);
}

/** Type-checks the consumers and every entry point, and gives the paths of the .mjs and .cjs of each. */
export function compileConsumer(project: string, specifiers: string[]): string[] {
  const consumer = (name: string) =>
    readFileSync(new URL(`../consumer/${name}.ts`, import.meta.url), 'utf8');
  const sources = {
    sgemm: consumer('sgemm'),
    traced: consumer('traced'),
    kernel: consumer('kernel'),
    linalg: consumer('linalg'),
    entries: specifiers.map((specifier, i) => `export * as e${i} from '${specifier}';\n`).join(''),
  };
  for (const [name, source] of Object.entries(sources)) {
    for (const extension of ['mts', 'cts']) {
      writeFileSync(join(project, `${name}.${extension}`), source);
    }
  }
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'node16',
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  run(project, join(root, 'node_modules/.bin/tsc'));
  return Object.keys(sources).flatMap((name) =>
    ['mjs', 'cjs'].map((extension) => join(project, `${name}.${extension}`)),
  );
}
