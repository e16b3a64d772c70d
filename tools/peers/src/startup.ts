// The time from before `import` or `require` of hipblas to after its first product.
import { execFileSync } from 'node:child_process';
import type { Startup } from './results.js';
import { median } from './statistics.js';

const processes = 7;

function measure(type: 'module' | 'commonjs', load: string): number {
  const program = `
    const start = process.hrtime.bigint();
    const blas = ${load}('@rocjs/hipblas');
    const [a, c] = [new Float32Array(64).fill(1), new Float32Array(64)];
    blas.sgemm(blas.createHandle(), 'N', 'N', 8, 8, 8, 1, a, 8, a, 8, 0, c, 8);
    const seconds = Number(process.hrtime.bigint() - start) / 1e9;
    if (c[63] !== 8) throw new Error('the first product is wrong');
    console.log(seconds);`;
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
  const run = () =>
    Number(execFileSync(process.execPath, [`--input-type=${type}`, '--eval', program], options));
  return median(Array.from({ length: processes }, run));
}

/** The median over several new processes. Node's own start is not counted. */
export function measureStartup(): Startup {
  return { esm: measure('module', 'await import'), cjs: measure('commonjs', 'require') };
}
