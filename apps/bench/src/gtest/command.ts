import { once } from 'node:events';
import { constants } from 'node:os';
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { type FileOptions, fileOptions, integer } from '../cli/options.js';
import type { Listener, Test, TestClient } from './client.js';
import { ConsoleListener } from './console-listener.js';
import { ReportListener } from './report-listener.js';
import { runTests } from './run.js';
import { type Selection, selectTests } from './selection.js';
import { readSettings } from './settings.js';
import { serve, workerFlag } from './worker.js';

interface Options extends FileOptions {
  gtest_filter: string;
  gtest_list_tests?: boolean;
  gtest_output?: string;
  sample?: number;
  seed: number;
  internalWorker?: boolean;
}

function epilogue(library: string): string {
  const prefix = library.toUpperCase();
  const variables = {
    [`${prefix}_TEST_TIMEOUT`]: 'seconds that one test may take (default: 600)',
    [`${prefix}_CLIENT_RAM_GB_LIMIT`]: 'skip tests that need more (default: 3/4 of the RAM)',
    [`${prefix}_TEST_NO_SIGACTION`]: 'run tests in this process, for a debugger',
    GTEST_LISTENER: 'PASS_LINE_IN_LOG prints a line for every test',
    GTEST_TOTAL_SHARDS: 'split the tests into this many parts,',
    GTEST_SHARD_INDEX: 'and run this one, counted from 0',
  };
  const lines = Object.entries(variables).map(([name, help]) => `  ${name.padEnd(30)}${help}`);
  return `
Environment:
${lines.join('\n')}

The status is 1 if a test failed or none ran.

Examples:
  ${library}-test --gtest_filter='*quick*f32_r*-*batch*'
  ${library}-test --yaml ${library}_smoke.yaml --gtest_output=xml:report.xml`;
}

async function list(tests: Iterable<Test>): Promise<void> {
  let current: string | undefined;
  let text = '';
  for (const { suite, name } of tests) {
    text += suite === current ? `  ${name}\n` : `${suite}.\n  ${name}\n`;
    current = suite;
    if (text.length < 2 ** 16) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
}

function count(tests: Iterable<Test>): number {
  let total = 0;
  for (const _ of tests) total++;
  return total;
}

async function main(client: TestClient, options: Options): Promise<void> {
  const settings = readSettings(client.name);
  const selection: Selection = {
    files: options.yaml ?? client.defaultFiles(),
    includeDirs: options.include ?? [],
    filter: options.gtest_filter,
    shard: settings.shard,
    sample: options.sample,
    seed: options.seed,
  };
  if (options.gtest_list_tests) return list(selectTests(client, selection));

  const screen = new ConsoleListener(settings.verbose);
  const listeners: Listener[] = [screen];
  if (options.gtest_output) {
    listeners.push(new ReportListener(options.gtest_output, `${client.name}-test`));
  }
  if (process.stderr.isTTY) screen.showProgress(count(selectTests(client, selection)));
  // Leaving through exit() takes the worker along.
  for (const signal of settings.inProcess ? [] : (['SIGINT', 'SIGTERM', 'SIGHUP'] as const)) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  // A run that ends early, as when its reader leaves, has not passed.
  process.exitCode = 1;
  await runTests(client, selectTests(client, selection), settings, listeners);
  if (screen.failed > 0) return;
  if (screen.passed === 0) throw new Error('no test ran; --gtest_list_tests names the tests');
  process.exitCode = 0;
}

/** The test command of a library. */
export function testCommand(client: TestClient): Command {
  const command = new Command(`${client.name}-test`)
    .description(
      `Checks ${client.name} on the cases of YAML files, or else on those it ships with.`,
    )
    .version(version, '--version')
    .addHelpText('after', epilogue(client.name));
  const options = [
    ...fileOptions(),
    new Option('--gtest_filter <patterns>', 'WANTED[:WANTED...][-UNWANTED[:...]], with * and ?')
      .env('GTEST_FILTER')
      .default('*'),
    new Option('--gtest_list_tests', 'name the tests and run none'),
    new Option('--gtest_output <format:file>', 'write a report: xml:FILE or json:FILE').env(
      'GTEST_OUTPUT',
    ),
    integer('--sample', 'run this many of the tests, drawn at random', 1),
    integer('--seed', 'chooses the sample', 0).default(0),
    new Option('--gtest_color <when>').hideHelp(),
    new Option(workerFlag).hideHelp(),
  ];
  for (const option of options) command.addOption(option);
  return command.action((given: Options) =>
    given.internalWorker ? serve(client) : main(client, given),
  );
}
