// Netlib's testers, as Debian's libblas-test installs them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const multiarch = process.arch === 'arm64' ? 'aarch64-linux-gnu' : 'x86_64-linux-gnu';
const installed = `/usr/lib/${multiarch}/blas`;

/** The stock sizes end at 9. These reach past a vector and a tile; 65 is the most a tester takes. */
const sizes = [0, 1, 2, 3, 5, 9, 17, 35, 65];

/** What one tester said: a line for each routine's verdict. */
export interface Verdicts {
  passed: number;
  failures: string[];
}

function inputOf(level: number, letter: string): string {
  if (level === 1) return '';
  const stock = readFileSync(join(installed, `${letter}blat${level}.in`), 'utf8');
  const input = stock.replace(
    /^\d+( +NUMBER OF VALUES OF N)\n[\d ]+(VALUES OF N)$/m,
    `${sizes.length}$1\n${sizes.join(' ')}  $2`,
  );
  if (input === stock) throw new Error(`cannot find the sizes in ${letter}blat${level}.in`);
  return input;
}

/** Runs one tester in `folder`, on the libblas.so.3 that is there. */
export function runTester(folder: string, level: number, letter: string, isa: string): Verdicts {
  const input = inputOf(level, letter);
  const summary = join(folder, `${letter}blat${level}.out`);
  rmSync(summary, { force: true });
  const { status, error, stdout, stderr } = spawnSync(join(installed, `xblat${level}${letter}`), {
    cwd: folder,
    input,
    encoding: 'utf8',
    // The loader names each library that it starts, which shows whose BLAS was tested.
    env: { ...process.env, LD_LIBRARY_PATH: folder, LD_DEBUG: 'libs', ROCJS_ISA: isa },
  });
  if (error) throw error;

  const lines = (stdout + (existsSync(summary) ? readFileSync(summary, 'utf8') : '')).split('\n');
  const count = (pattern: RegExp, among = lines) => among.filter((l) => pattern.test(l)).length;
  const passed = count(/- PASS -|PASSED THE/);
  // Level 1 announces each routine; levels 2 and 3 test each listed one for results and for errors.
  const expected =
    level === 1 ? count(/Test of subprogram/) : 2 * count(/T PUT F/, input.split('\n'));
  const failures = lines.filter((line) => /FAIL|FATAL|SUSPECT|\*\*\*\*\*/.test(line));
  if (status !== 0) failures.push(`ended with status ${status}`);
  if (passed === 0 || passed !== expected) failures.push(`${passed} of ${expected} verdicts`);
  if (!stderr.includes(`calling init: ${folder}/libblas.so.3`))
    failures.push('the shim did not load');
  return { passed, failures };
}
