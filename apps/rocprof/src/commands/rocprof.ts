import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, resolve } from 'node:path';
import type { Period } from '@rocjs/roctracer';
import { Command, Option } from 'commander';
import type { Catalog, Column } from '../counters/catalog.js';
import { readDefaults } from '../input/defaults.js';
import { checkFolder, convert } from '../run/destinations.js';
import { runProfile } from '../run/profile.js';
import { findTraces } from '../run/raw-traces.js';
import { losses } from '../trace/losses.js';
import {
  checkPlatform,
  parsePeriod,
  parseTime,
  readCatalog,
  readInput,
  required,
  toggle,
  unavailableTrace,
  whole,
} from './options.js';
import { kindsFor, results, textTraces, type Wanted } from './rocprof-results.js';

interface Options {
  i?: string;
  o?: string;
  d?: string;
  t?: string;
  m?: string;
  stats?: boolean;
  hipTrace?: boolean;
  hsaTrace?: boolean;
  roctxTrace?: boolean;
  sysTrace?: boolean;
  report?: boolean;
  listBasic?: boolean;
  listDerived?: boolean;
  mergeTraces?: boolean;
  verbose?: boolean;
  basenames?: boolean;
  timestamp?: boolean;
  roctxRename?: boolean;
  traceStart?: boolean;
  tracePeriod?: Period;
  flushRate?: number;
  heartbeat?: number;
  cmdQts?: boolean;
}

const traces = '--hip-trace, --roctx-trace, --sys-trace, --stats, --report';
const tell = (message: string) => console.error(`rocprof: ${message}`);

function list({ listBasic, listDerived }: Options, catalog: Catalog): string {
  const entry = (name: string, description: string) => `  cpu-agent0 : ${name} : ${description}`;
  const lines: string[] = [];
  if (listBasic) {
    lines.push('Basic counters:', ...catalog.basics.map((one) => entry(one.name, one.description)));
  }
  if (listDerived) {
    lines.push('Derived metrics:');
    for (const { name, description, expression } of catalog.derived()) {
      lines.push(entry(name, description), `      ${name} = ${expression}`);
    }
  }
  return lines.join('\n');
}

/** The columns asked for and, after them, the counters behind them. */
function withBasics(columns: Column[], catalog: Catalog): Column[] {
  const behind = columns.flatMap(({ basics }) => basics);
  return catalog.columns([...new Set([...columns, ...behind].map(({ name }) => name))]);
}

function wantedBy(options: Options): Wanted {
  const { i: input, report = false, timestamp } = options;
  const all = options.sysTrace || options.mergeTraces;
  const hip = Boolean(all || options.hipTrace);
  const roctx = Boolean(all || options.roctxTrace);
  const stats = Boolean(hip || options.stats);
  const table = stats || input !== undefined || timestamp === true || !(roctx || report);
  const timestamps = timestamp ?? (stats || input === undefined);
  return { table, timestamps, stats, hip, roctx, report };
}

/** The path of the results, less each one's suffix. */
function baseOf({ o: output, i: input, mergeTraces }: Options): string {
  if (mergeTraces) return join(output ?? 'unified', 'results');
  if (output?.endsWith('/')) return `${output}results`;
  if (output) return output.replace(/\.(csv|json|html)$/i, '');
  if (!input) return 'results';
  const { dir, name } = parse(input);
  return join(dir, name);
}

async function rocprof(words: string[], options: Options): Promise<void> {
  if (options.hsaTrace) throw unavailableTrace('--hsa-trace', traces);
  checkPlatform();
  const catalog = readCatalog(options.m);
  if (options.listBasic || options.listDerived) return console.log(list(options, catalog));

  const scope = readInput(options.i, traces);
  const asked = catalog.columns(scope.counters);
  const columns = options.verbose ? withBasics(asked, catalog) : asked;
  const reading = { scope, basenames: options.basenames, roctxRename: options.roctxRename };
  const [wanted, base, temporary] = [wantedBy(options), baseOf(options), options.t ?? tmpdir()];

  if (options.mergeTraces) {
    checkFolder(parse(base).dir);
    checkFolder(temporary);
    const found = findTraces(words.length > 0 ? words : ['.']);
    const destinations = results(base, wanted, columns, found[0]?.command ?? []);
    mkdirSync(temporary, { recursive: true });
    const written = convert(found, destinations, { reading, tell, scratch: temporary });
    for (const message of [...losses(found), `wrote ${written.join(', ')}`]) tell(message);
    return;
  }

  const command = required(words, 'rocprof');
  const dataFolder = options.d ?? temporary;
  const keep = resolve(dataFolder) !== resolve(temporary);
  await runProfile({
    command: options.cmdQts === false ? ['sh', '-c', command.join(' ')] : command,
    kinds: kindsFor(wanted),
    columns,
    reading,
    timing: {
      start: options.traceStart,
      period: options.tracePeriod,
      flushIntervalNs: options.flushRate,
    },
    destinations: results(base, wanted, columns, command),
    dataFolder,
    keptWith: keep ? (folder) => textTraces(folder, wanted) : undefined,
    heartbeatSeconds: options.heartbeat,
    tell,
  });
}

/** The options, with those of rpl_rc.xml where the command line has none. */
function withDefaults(command: Command): Options {
  const defaults = readDefaults().flatMap(({ flag, value, place }) => {
    const option = command.options.find(({ long }) => long === flag);
    try {
      return option ? [[option.attributeName(), option.parseArg?.(value, undefined)]] : [];
    } catch (cause) {
      const problem = `${flag.slice(2)}='${value}' is invalid. ${(cause as Error).message}`;
      throw new Error(`${place}: ${problem}`, { cause });
    }
  });
  return { ...Object.fromEntries(defaults), ...command.opts<Options>() };
}

export function rocprofCommand(): Command {
  const gpuOnly = 'accepted; the CPU device needs no such setting';
  const command = new Command('rocprof')
    .description('Traces a Node program that uses rocjs, or a program built by hipcc.')
    .argument('[program...]', 'the program and its arguments')
    .passThroughOptions()
    .optionsGroup('What to write:')
    .option('--stats', 'statistics of kernels and BLAS calls, and their timeline')
    .option('--hip-trace', 'the same, with HIP calls and copies')
    .option('--roctx-trace', 'roctx marks and ranges')
    .option('--sys-trace', 'all of these')
    .option('--report', 'one HTML page with a timeline, the top calls and a roofline')
    .option('--hsa-trace', 'unavailable: the CPU device has no HSA runtime')
    .addOption(toggle('--timestamp', 'times in the table (default: on, unless only -i is given)'))
    .addOption(toggle('--basenames', "cut a kernel's signature to its name (default: off)"))
    .option('--roctx-rename', 'name each dispatch after the roctx range around its call')
    .optionsGroup('Counters:')
    .option('-i <file>', 'an input file, in text or XML: counters and filters')
    .option('-m <file>', 'an XML file of derived metrics')
    .option('--list-basic', 'list the counters')
    .option('--list-derived', 'list the derived metrics')
    .option('--verbose', 'add the counters behind each metric to the table')
    .optionsGroup('Where:')
    .option('-o <file.csv>', "the table, whose name the others follow (default: -i's, or results)")
    .option('-d <folder>', 'keep the raw trace in this folder')
    .option('-t <folder>', 'the temporary folder')
    .option('--merge-traces', 'convert the raw traces in some folders, into the folder of -o')
    .optionsGroup('When:')
    .addOption(toggle('--trace-start', 'if off, wait for roctracer_start (default: on)'))
    .option('--trace-period <delay:length:rate>', 'trace in windows', (text) => parsePeriod(text))
    .option('--flush-rate <time>', 'force the trace to disk this often', (text) => parseTime(text))
    .optionsGroup('Other:')
    .addOption(whole('--heartbeat <seconds>', 'print a line this often (default: 0, never)', 86400))
    .addOption(toggle('--cmd-qts', 'if off, a shell reads the command line (default: on)'))
    .addOption(new Option('--tool-version <n>', '2 runs rocprofv2').choices(['1', '2']))
    .addOption(toggle('--ctx-wait', gpuOnly))
    .addOption(whole('--ctx-limit <n>', gpuOnly, 2 ** 32))
    .addOption(toggle('--obj-tracking', gpuOnly))
    .option('--parallel-kernels', gpuOnly);
  return command.action((words: string[]) => rocprof(words, withDefaults(command)));
}
