import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { benchCommand } from '../src/bench/command.js';
import { hipblasltBench } from '../src/lt/clients.js';
import { scratchFiles } from './cli.js';

const path = scratchFiles();
let count = 0;

/** Runs the client in this process, and gives the last command that the library logged. */
async function logged(flags: string): Promise<string> {
  const file = path(`${count++}.log`);
  vi.stubEnv('HIPBLASLT_LOG_MASK', '32');
  vi.stubEnv('HIPBLASLT_LOG_FILE', file);
  for (const method of ['log', 'error']) vi.spyOn(console, method).mockImplementation(() => {});
  await benchCommand(hipblasltBench).parseAsync(`${flags} -i 1 -j 0`.split(' '), { from: 'user' });
  return readFileSync(file, 'utf8').trim().split('\n').at(-1).replace('hipblaslt-bench ', '');
}

test.each([
  '-r f32_r --order_a row --order_c row --order_d row --lda 11',
  '-r f64_r --transA T --batch_count 3 --stride_b 100',
  '--a_type f8_r --scaleA --scaleB --scaleC --scaleD --amaxD -r f8_r',
  '--a_type i8_r --b_type i8_r --c_type i32_r --d_type i32_r --compute_type i32_r',
  '--activation_type gelu --bias_vector --bias_type f32_r --use_e',
  '--activation_type gelu --gradient --use_e --bias_vector',
  '--gradient --bias_vector --bias_source b --transB T',
  '--activation_type relu --scaleAlpha_vector --scaleA 2 --scaleB 2',
])('the command that is logged for %s has those flags, and logs itself', async (flags) => {
  const line = await logged(`-m 5 -n 6 -k 7 ${flags}`);
  for (const flag of flags.match(/--\w+( [^-]\S*| -\d)?/g)) expect(line).toContain(flag);
  expect(await logged(line)).toBe(line);
});
