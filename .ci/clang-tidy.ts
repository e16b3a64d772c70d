// Runs clang-tidy over the C++ of every CMake project in a built checkout.
import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';

/** An entry of compile_commands.json. */
interface Compilation {
  file: string;
  command: string;
}

function compilationsOf(project: string): Compilation[] {
  // A build that turbo restored from its cache has not run CMake.
  const build = join(project, 'build');
  execFileSync('cmake', ['-S', project, '-B', build, '--log-level=WARNING']);
  return JSON.parse(readFileSync(join(build, 'compile_commands.json'), 'utf8'));
}

const isaOf = ({ command }: Compilation) => command.match(/ -m\S+/g)?.join('') ?? '';

/**
 * Checks each file once, for its widest ISA. A narrower ISA adds only its own headers, which one
 * file suffices to reach, and the other branches of a file that has preprocessor conditions.
 */
function worthChecking(all: Compilation[]): Compilation[] {
  const widestFirst = all.toSorted((a, b) => isaOf(b).length - isaOf(a).length);
  const isasByFile = new Map<string, Set<string>>();
  const narrowerIsasSeen = new Set<string>();
  return widestFirst.filter((compilation) => {
    const { file } = compilation;
    const isa = isaOf(compilation);
    const isas = isasByFile.get(file) ?? new Set();
    if (isas.has(isa)) return false;
    isasByFile.set(file, isas.add(isa));
    if (isas.size === 1) return true;
    const firstOfIsa = !narrowerIsasSeen.has(isa);
    narrowerIsasSeen.add(isa);
    return firstOfIsa || /^\s*#\s*if/m.test(readFileSync(file, 'utf8'));
  });
}

async function isClean(compilation: Compilation): Promise<boolean> {
  // A database of one entry, or clang-tidy would check the file once for every ISA.
  const database = mkdtempSync(join(tmpdir(), 'rocjs-tidy-'));
  writeFileSync(join(database, 'compile_commands.json'), JSON.stringify([compilation]));
  const label = relative('.', compilation.file) + isaOf(compilation);
  try {
    const args = [
      '--quiet',
      '--extra-arg=-Wno-unknown-warning-option',
      '-p',
      database,
      compilation.file,
    ];
    await promisify(execFile)('clang-tidy-14', args, { maxBuffer: 1 << 26 });
    console.log(`ok      ${label}`);
    return true;
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: string };
    console.log(`FAILED  ${label}\n${stdout || message}`);
    return false;
  } finally {
    rmSync(database, { recursive: true });
  }
}

const projects = execFileSync('git', ['ls-files', ':(glob)*/*/CMakeLists.txt'], {
  encoding: 'utf8',
})
  .split('\n')
  .filter(Boolean)
  .map(dirname);
const queue = worthChecking(projects.flatMap(compilationsOf));
if (queue.length === 0) throw new Error('found no C++ to check');

async function drainQueue(): Promise<void> {
  for (let next = queue.shift(); next; next = queue.shift()) {
    if (!(await isClean(next))) process.exitCode = 1;
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, drainQueue));
