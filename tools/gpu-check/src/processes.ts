import { execFile } from 'node:child_process';
import { root } from './headers.js';

/** How a program ended, with all that it printed. */
export interface Ending {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program from the repository's root. */
export function run(command: string, args: string[], variables: NodeJS.ProcessEnv = {}) {
  const options = { cwd: root, env: { ...process.env, ...variables }, maxBuffer: 1 << 28 };
  return new Promise<Ending>((resolve) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ ok: !error, stdout, stderr: stderr || (error?.message ?? '') }),
    ),
  );
}

/** The same, for a program that must not fail. */
export async function succeed(...call: Parameters<typeof run>): Promise<Ending> {
  const ending = await run(...call);
  if (ending.ok) return ending;
  throw new Error(`${call[0]} failed\n${ending.stdout}${ending.stderr}`.slice(0, 8000));
}

/** Runs CommonJS source, which has the packages as `hip`, `blas` and `lt`. */
export function evaluate(source: string, variables: NodeJS.ProcessEnv): Promise<Ending> {
  const prelude = `const hip = require('@rocjs/hip-runtime');
    const blas = require('@rocjs/hipblas'), lt = require('@rocjs/hipblaslt');`;
  return succeed(process.execPath, ['-e', prelude + source], variables);
}
