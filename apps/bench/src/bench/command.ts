import * as hip from '@rocjs/hip-runtime';
import { Command } from 'commander';
import { version } from '../../package.json';
import type { Case } from '../case/case.js';
import { type FileOptions, fileOptions } from '../cli/options.js';
import { apiTwinFinder } from '../gtest/selection.js';
import { readCases } from '../matrix/index.js';
import type { BenchClient } from './client.js';
import { describeDevice } from './report.js';

interface Options extends FileOptions, Record<string, unknown> {
  json?: boolean;
  device?: number;
  function_filter?: string;
}

/** Times the case of a command line. One that is a test and no call, such as gemm_bad_arg, is run. */
function runOne(client: BenchClient, input: Case, json: boolean): void {
  if (!client.isTimed(input)) {
    client.execute(input);
    console.error(`${input.function} passed. It is a test, and has nothing to time.`);
    return;
  }
  const report = client.time(input);
  console.error(describeDevice());
  console.log(json ? report.json : report.csv);
  if (input.norm_check) console.error('Verified against the reference.');
}

/** The cases of files that are calls to time on this machine. */
function* timedCases(
  client: BenchClient,
  { yaml = [], include = [] }: FileOptions,
): Generator<Case> {
  const hasTwin = apiTwinFinder();
  for (const file of yaml) {
    for (const input of readCases(file, { library: client.name, includeDirs: include })) {
      if (client.isTimed(input) && !client.restriction(input) && !hasTwin(input)) yield input;
    }
  }
}

/** The fields that `-r` stands for on a command line that gives none of them. */
const typeField = /^([a-d]|compute|scale|bias)_type$|^compute_input_type/;

/** A file's case with flags over its fields. `-r` replaces all of its types. */
function overridden(input: Case, flags: Partial<Case>): Case {
  const replaced = flags.precision ? Object.keys(input).filter((key) => typeField.test(key)) : [];
  return { ...input, ...Object.fromEntries(replaced.map((key) => [key, undefined])), ...flags };
}

/** Times the cases of files. One that fails is named on standard error, and the rest still run. */
function runFiles(client: BenchClient, options: Options, overrides: Partial<Case>): void {
  let timed = 0;
  let failed = 0;
  try {
    for (const input of timedCases(client, options)) {
      if (!input.function.includes(options.function_filter ?? '')) continue;
      if (timed + failed === 0) console.error(describeDevice());
      try {
        const report = client.time(overridden(input, overrides));
        if (options.json) {
          process.stdout.write(`${timed === 0 ? '[' : ','}\n${report.json}`);
        } else {
          console.error(report.title);
          console.log(report.csv);
        }
        timed++;
      } catch (error) {
        console.error(`${client.nameOf(input)}: ${(error as Error).message}`);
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
export function benchCommand(client: BenchClient): Command {
  const name = `${client.name}-bench`;
  const options = Object.entries(client.options);
  const command = new Command(name)
    .description(`Times ${client.name} routines, and checks their results if asked.`)
    .version(version, '--version')
    .addHelpText('after', client.epilogue);
  for (const option of fileOptions()) command.addOption(option);
  command.option('--function_filter <text>', 'with --yaml, only functions whose names contain it');
  command.option('--json', 'print JSON: an object, or with --yaml a list of them');
  for (const [, option] of options) command.addOption(option);

  return command.action((given: Options) => {
    const stated = options.map(([field, option]) => [field, given[option.attributeName()]]);
    const fields = Object.fromEntries(stated.filter(([, value]) => value !== undefined));
    if (given.device !== undefined) hip.setDevice(given.device);
    if (given.yaml) runFiles(client, given, fields);
    else runOne(client, { function: client.usualFunction, ...fields }, Boolean(given.json));
  });
}
