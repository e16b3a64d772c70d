import * as hip from '@rocjs/hip-runtime';
import { Command, Help } from 'commander';
import { version } from '../../package.json';
import type { Case } from '../case/case.js';
import { type FileOptions, fileOptions } from '../cli/options.js';
import { apiTwinFinder } from '../gtest/selection.js';
import type { Library } from '../libraries.js';
import { caseName, readCases } from '../matrix/index.js';
import { executeCase, isRoutineCall } from '../testing/execute.js';
import { restriction } from '../testing/restrictions.js';
import { measure } from './measure.js';
import { caseOptions } from './options.js';
import { describeDevice, describeFunction, toCsv, toJson } from './report.js';

interface Options extends FileOptions, Record<string, unknown> {
  json?: boolean;
  device?: number;
}

function epilogue(library: Library, name: string): string {
  const names = new Help().boxWrap(library.routines.map((routine) => routine.name).join(' '), 78);
  return `
Functions. Most also have batched forms, named like gemm_batched_ex and
gemm_strided_batched:
${names.replace(/^/gm, '  ')}

The result is CSV on standard output; the device is named on standard error. With
-v 1 a wrong result ends with status 1. With --yaml, flags override the file.
ROCJS_NUM_THREADS and ROCJS_ISA limit the threads and the instruction set.

Examples:
  ${name} -f gemm -r f32_r -m 2048 -n 2048 -k 2048 -v 1
  ${name} -f gemv_strided_batched -r z -m 32 -n 32 --batch_count 1000 --json
  ${name} --yaml sizes.yaml -i 20`;
}

/** Times the case of a command line. One that is a test and no call, such as gemm_bad_arg, is run. */
function runOne(library: Library, input: Case, json: boolean): void {
  if (!isRoutineCall(input)) {
    executeCase(library, input);
    console.error(`${input.function} passed. It is a test, and has nothing to time.`);
    return;
  }
  const measurement = measure(library, input);
  console.error(describeDevice());
  console.log((json ? toJson : toCsv)(library, measurement));
  if (measurement.error !== undefined) console.error('Verified against the reference.');
}

/** The cases of files that are calls to time on this machine. */
function* timedCases(library: Library, { yaml = [], include = [] }: FileOptions): Generator<Case> {
  const hasTwin = apiTwinFinder();
  for (const file of yaml) {
    for (const input of readCases(file, { library: library.name, includeDirs: include })) {
      if (isRoutineCall(input) && !restriction(input) && !hasTwin(input)) yield input;
    }
  }
}

/** Times the cases of files. One that fails is named on standard error, and the rest still run. */
function runFiles(library: Library, options: Options, overrides: Partial<Case>): void {
  let timed = 0;
  let failed = 0;
  try {
    for (const input of timedCases(library, options)) {
      if (timed + failed === 0) console.error(describeDevice());
      try {
        const measurement = measure(library, { ...input, ...overrides });
        if (options.json) {
          process.stdout.write(`${timed === 0 ? '[' : ','}\n${toJson(library, measurement)}`);
        } else {
          console.error(describeFunction(measurement.problem));
          console.log(toCsv(library, measurement));
        }
        timed++;
      } catch (error) {
        console.error(`${caseName(input)}: ${(error as Error).message}`);
        failed++;
      }
    }
  } finally {
    if (options.json && timed > 0) console.log('\n]');
  }
  if (failed > 0) throw new Error(`${failed} of ${timed + failed} cases failed`);
  if (timed === 0) throw new Error(`there is no case to time in ${options.yaml?.join(', ')}`);
}

/** The bench command of a library. */
export function benchCommand(library: Library): Command {
  const name = `${library.name}-bench`;
  const options = Object.entries(caseOptions(library));
  const command = new Command(name)
    .description(`Times ${library.name} routines, and checks their results if asked.`)
    .version(version, '--version')
    .addHelpText('after', epilogue(library, name));
  for (const option of fileOptions()) command.addOption(option);
  command.option('--json', 'print JSON: an object, or with --yaml a list of them');
  for (const [, option] of options) command.addOption(option);

  return command.action((given: Options) => {
    const stated = options.map(([field, option]) => [field, given[option.attributeName()]]);
    const fields = Object.fromEntries(stated.filter(([, value]) => value !== undefined));
    if (given.device !== undefined) hip.setDevice(given.device);
    if (given.yaml) runFiles(library, given, fields);
    else runOne(library, { function: 'gemm', ...fields }, Boolean(given.json));
  });
}
