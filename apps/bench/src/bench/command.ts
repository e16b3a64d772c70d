import { Command } from 'commander';
import { version } from '../../package.json';
import type { Case } from '../case/case.js';
import { clientFunctions } from '../case/problem.js';
import type { Library } from '../libraries.js';
import { measure } from './measure.js';
import { caseOptions } from './options.js';
import { describeDevice, toCsv } from './report.js';

function epilogue(library: Library, name: string): string {
  return `
Functions: ${[...clientFunctions(library).keys()].join(' ')}

The result is CSV on standard output; the device is named on standard error. With -v 1 a wrong
result ends with status 1. ROCJS_NUM_THREADS and ROCJS_ISA limit the threads and instruction set.

Examples:
  ${name} -f gemm -r f32_r -m 2048 -n 2048 -k 2048 -v 1
  ${name} -f gemm_strided_batched -r z --transposeA C -m 32 -n 32 -k 32 --batch_count 1000`;
}

/** The bench command of a library. */
export function benchCommand(library: Library): Command {
  const name = `${library.name}-bench`;
  const options = Object.entries(caseOptions(library));
  const command = new Command(name)
    .description(`Times one ${library.name} routine, and checks its result if asked.`)
    .version(version, '--version')
    .addHelpText('after', epilogue(library, name));
  for (const [, option] of options) command.addOption(option);

  return command.action((given: Record<string, Case[string]>) => {
    const fields = options.map(([field, option]) => [field, given[option.attributeName()]]);
    const measurement = measure(library, Object.fromEntries(fields));
    console.error(describeDevice());
    console.log(toCsv(library, measurement));
    if (measurement.error !== undefined) console.error('Verified against the reference.');
  });
}
