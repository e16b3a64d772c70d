import { availableParallelism, cpus } from 'node:os';
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import { benchmark } from './benchmark.js';
import { classesFor } from './classes.js';
import { peers } from './libraries/index.js';
import { standardEntries } from './plan.js';
import { Progress } from './progress.js';
import { merge, type Results, readResults, resultsVersion } from './results.js';
import { type Filters, select } from './selection.js';
import { measureStartup } from './startup.js';
import { smallestCall } from './summary/goals.js';
import { summaryOf } from './summary/markdown.js';
import { publish, surroundings } from './summary/publish.js';

interface Options extends Filters {
  peer?: string[];
  threads?: number[];
  rounds?: number;
  seed: number;
  json?: boolean;
  list?: boolean;
  summary?: boolean;
  from?: string[];
  publish?: string;
}

function words(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((word) => word.trim())];
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a positive integer.');
  return Number(text);
}

function peerNamed(name: string) {
  const peer = peers.find((candidate) => candidate.name === name);
  if (!peer) throw new Error(`there is no --peer '${name}'; see --help`);
  return peer;
}

function printJson(results: Results): void {
  console.log(JSON.stringify(results, null, 2));
}

async function measure(options: Options, print: (text: string) => void): Promise<Results> {
  const selected = select(options, options.seed);
  const chosen = options.peer ? [...new Set(options.peer)].map(peerNamed) : peers;
  const cores = availableParallelism();
  const entries =
    options.threads?.map((threads) => ({ setting: { threads }, peers: chosen, selected })) ??
    standardEntries(selected, chosen, { cores, isa: getDeviceProperties().isa });
  const startup = selected.some(({ problem }) => problem.name === smallestCall)
    ? measureStartup()
    : undefined;

  const cpu = cpus()[0]?.model.trim() ?? 'an unknown CPU';
  const results: Results = {
    version: resultsVersion,
    cpu,
    cores,
    libraries: {},
    ceilings: [],
    startup,
    rows: [],
  };
  const progress = new Progress(chosen, selected);
  print(progress.heading());
  try {
    await benchmark(entries, options.rounds, results, (row) => print(progress.row(row)));
  } catch (error) {
    // The cases before the failure are worth merging with a later run's.
    if (options.json && results.rows.length > 0) printJson(results);
    throw error;
  }
  print(progress.means(results));
  for (const [name, { version, kernel }] of Object.entries(results.libraries)) {
    print(`${name} ${version} (${kernel})`);
  }
  return results;
}

async function main(options: Options): Promise<void> {
  if (options.list) {
    for (const entry of select(options, options.seed))
      console.log(`${entry.class}  ${entry.problem.name}`);
    return;
  }
  if (options.publish) surroundings(options.publish); // Fails before the run, if it is going to.
  const print = options.json ? console.error : console.log;
  const results = options.from?.map(readResults).reduce(merge) ?? (await measure(options, print));
  if (options.json) printJson(results);
  const filtered = options.class ?? options.routine ?? options.precision ?? options.case;
  if (options.summary || !filtered) print(`\n${summaryOf(results)}`);
  if (options.publish) publish(results, options.publish);
}

const measuring = [
  'class',
  'routine',
  'precision',
  'case',
  'peer',
  'threads',
  'rounds',
  'seed',
  'list',
];

const program = new Command('npm run bench:peers --')
  .description('Times rocjs against other libraries. Lists are separated by commas.')
  .option('-c, --class <list>', [...Object.keys(classesFor(1)), 'embeddings'].join(', '), words)
  .option('-f, --routine <list>', 'routines without their precision, such as gemm', words)
  .option('-r, --precision <list>', 's, d, c, z', words)
  .option('-k, --case <list>', "words of a case's name, such as 'sgemm NN 8x8x8'", words)
  .option('-p, --peer <list>', peers.map(({ name }) => name).join(', '), words)
  .option(
    '-t, --threads <list>',
    'thread counts (default: 1 and 2, and for some cases too many, or AVX2 alone)',
    (text) => [...new Set(words(text).map(count))],
  )
  .option(
    '-n, --rounds <count>',
    'turns that each library takes (default: 9, and fewer for long calls)',
    count,
  )
  .option('--seed <number>', 'draws the random shapes', count, 1)
  .option('--list', 'name the cases, and time nothing')
  .option('--summary', 'end with the goals and tables, as a run of all the cases does')
  .option('--json', 'print JSON, and move the tables to standard error')
  .addOption(
    new Option(
      '--from <files...>',
      'time nothing, and merge what --json printed; a later case replaces an earlier',
    ).conflicts(measuring),
  )
  .option('--publish <page>', 'put the summary in a Markdown page, and the chart beside it')
  .action(main);

await program.parseAsync().catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 1; // Not `exit`, which would cut short what is still in a pipe.
});
