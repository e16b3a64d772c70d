// Builds and runs the self-checking programs of apps/hip-tools/test/programs, or those whose paths
// contain one of the arguments. A .cu file goes through hipify first. A program passes if it
// builds without a warning and exits with 0. It may ask for more in comment lines:
//
//   // flags: -lroctx64                   for hipcc
//   // environment: ROCJS_CPU_DEVICES=2   for the run, which has no other variables
//   // prints: some text                  that its output must have
//   // also with: clang, sanitizer        more builds of it, from VARIANTS
//
// --sanitize=KINDS builds each program once, for a runtime that was built with those sanitizers.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs, promisify } from 'node:util';

const run = promisify(execFile);
const TOOLS = join(process.cwd(), 'apps/hip-tools');
const PROGRAMS = join(TOOLS, 'test/programs');

const {
  values: { sanitize },
  positionals: filters,
} = parseArgs({ options: { sanitize: { type: 'string' } }, allowPositionals: true });

const VARIANTS: Record<string, { flags: string[]; env?: Record<string, string> }> = {
  default: {
    flags: sanitize ? [`-fsanitize=${sanitize}`, '-fno-sanitize-recover=all', '-O1', '-g1'] : [],
  },
  clang: { flags: [], env: { ROCJS_CXX: 'clang++-14' } },
  sanitizer: { flags: ['-fsanitize=address'] },
  'no optimization': { flags: ['-O0'] },
};

function requests(path: string, key: string): string[] {
  const text = readFileSync(join(PROGRAMS, path), 'utf8');
  return [...text.matchAll(new RegExp(`^// ${key}: (.*)$`, 'gm'))].map(([, value = '']) => value);
}

async function check(path: string, variantName: string, folder: string): Promise<void> {
  const variant = VARIANTS[variantName];
  if (!variant) throw new Error(`there is no variant '${variantName}'`);
  const tool = (name: string, args: string[]) =>
    run(process.execPath, [join(TOOLS, `bin/${name}.js`), ...args], {
      env: { ...process.env, ...variant.env },
    });
  const words = (key: string) => requests(path, key).flatMap((line) => line.split(' '));

  let source = join(PROGRAMS, path);
  const flags = ['-Wall', `-I${dirname(source)}`, ...variant.flags, ...words('flags')];
  if (path.endsWith('.cu')) {
    const { stdout } = await tool('hipify', [source]);
    source = join(folder, 'hipified.hip');
    writeFileSync(source, stdout);
  }
  const program = join(folder, 'program');
  const { stderr } = await tool('hipcc', [source, ...flags, '-o', program]);
  if (stderr) throw new Error(`hipcc warned:\n${stderr}`);

  const env = Object.fromEntries(words('environment').map((pair) => pair.split('=')));
  const { stdout } = await run(program, { env, cwd: folder, timeout: 60_000 });
  for (const text of requests(path, 'prints')) {
    if (!stdout.includes(text)) throw new Error(`it did not print '${text}', but:\n${stdout}`);
  }
}

const queue = readdirSync(PROGRAMS, { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.(?:hip|cu|cpp|c)$/.test(path))
  .sort()
  .flatMap((path) =>
    ['default', ...requests(path, 'also with').flatMap((line) => line.split(', '))].map(
      (variant) => ({ path, variant, title: `${path} (${variant})` }),
    ),
  )
  .filter(({ variant }) => !sanitize || variant === 'default')
  .filter(({ title }) => filters.length === 0 || filters.some((part) => title.includes(part)));

let passed = 0;
let failed = 0;

async function work(): Promise<void> {
  for (let job = queue.shift(); job; job = queue.shift()) {
    const folder = mkdtempSync(join(tmpdir(), 'hip-program-'));
    try {
      await check(job.path, job.variant, folder);
      console.log(`ok      ${job.title}`);
      passed++;
    } catch (error) {
      const { message, stdout, signal } = error as Error & { stdout?: string; signal?: string };
      console.log(`FAILED  ${job.title} ${signal ?? ''}\n${message}${stdout ?? ''}`);
      failed++;
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
