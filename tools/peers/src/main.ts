import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { benchmark } from './benchmark.js';
import { classesFor } from './classes.js';
import { peers } from './libraries/index.js';
import { Progress } from './progress.js';
import { type Filters, select } from './selection.js';

interface Options extends Filters {
  peer?: string[];
  threads: number[];
  rounds?: number;
  seed: number;
  json?: boolean;
  list?: boolean;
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

async function main(options: Options): Promise<void> {
  const selected = select(options, options.seed);
  if (options.list) {
    for (const entry of selected) console.log(`${entry.class}  ${entry.problem.name}`);
    return;
  }
  const chosen = options.peer?.map(peerNamed) ?? peers;
  const print = options.json ? console.error : console.log;
  const entries = options.threads.map((threads) => ({
    setting: { threads },
    peers: chosen,
    selected,
  }));
  const progress = new Progress(chosen, selected);
  print(progress.heading());
  const measured = await benchmark(entries, options.rounds, (row) => print(progress.row(row)));
  print(progress.means(measured.rows));
  for (const [name, { version, kernel }] of Object.entries(measured.libraries))
    print(`${name} ${version} (${kernel})`);
  if (options.json)
    console.log(JSON.stringify({ cpu: cpus()[0]?.model.trim(), ...measured }, null, 2));
}

const program = new Command('npm run bench:peers --')
  .description('Times rocjs against other libraries. Lists are separated by commas.')
  .option('-c, --class <list>', [...Object.keys(classesFor(1)), 'embeddings'].join(', '), words)
  .option('-f, --routine <list>', 'routines without their precision, such as gemm', words)
  .option('-r, --precision <list>', 's, d, c, z', words)
  .option('-k, --case <list>', "words of a case's name, such as 'sgemm NN 8x8x8'", words)
  .option('-p, --peer <list>', peers.map(({ name }) => name).join(', '), words)
  .option(
    '-t, --threads <list>',
    'thread counts',
    (text) => words(text).map(count),
    availableParallelism() > 1 ? [1, 2] : [1],
  )
  .option('-n, --rounds <count>', 'turns that each library takes on a case', count)
  .option('--seed <number>', 'draws the random shapes', count, 1)
  .option('--json', 'print JSON, and move the table to standard error')
  .option('--list', 'name the cases, and time nothing')
  .action(main);

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
