import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Period } from '@rocjs/roctracer';
import { Command, Option } from 'commander';
import type { Catalog } from '../counters/catalog.js';
import { runProfile } from '../run/profile.js';
import {
  checkPlatform,
  parsePeriod,
  parseTime,
  readCatalog,
  readInput,
  required,
  unavailableTrace,
} from './options.js';
import { type Plugin, partsOf, plugins, type Request } from './plugins.js';

interface Options {
  input?: string;
  m?: string;
  outputFileName?: string;
  outputDirectory?: string;
  plugin?: Plugin;
  pluginVersion: string;
  listCounters?: boolean;
  basenames?: boolean;
  hipApi?: boolean;
  hipTrace?: boolean;
  hsaApi?: boolean;
  hsaTrace?: boolean;
  roctxTrace?: boolean;
  kernelTrace?: boolean;
  sysTrace?: boolean;
  flushInterval?: number;
  tracePeriod?: Period;
}

export const rocprofv2Aliases = {
  '-fi': '--flush-interval',
  '-tp': '--trace-period',
  '--hip-activity': '--hip-trace',
  '--hsa-activity': '--hsa-trace',
};

const traces = '--hip-api, --hip-trace, --roctx-trace, --kernel-trace, --sys-trace';

function list(catalog: Catalog): string {
  const derived = catalog.derived().map(({ name, description, expression }) => ({
    name,
    description: `${description}\n  ${name} = ${expression}`,
  }));
  return [...catalog.basics, ...derived]
    .map(({ name, description }) => `cpu:0 : ${name}\n: ${description}\n`)
    .join('\n');
}

function parsePlugin(name: string): Plugin {
  if (Object.hasOwn(plugins, name)) return name as Plugin;
  throw unavailableTrace(`the plugin '${name}'`, Object.keys(plugins).join(', '));
}

function tracesOf(options: Options): Request['traces'] {
  const activity = Boolean(options.sysTrace || options.hipTrace);
  const api = Boolean(activity || options.hipApi);
  const roctx = Boolean(options.sysTrace || options.roctxTrace);
  const kernels = Boolean(options.sysTrace || options.kernelTrace || options.input);
  return { kernels: kernels || !(api || roctx), api, activity, roctx };
}

/** The folder and the name of the results. A folder in the name counts too. */
function placeOf({ outputDirectory, outputFileName: name }: Options) {
  const folder = outputDirectory || undefined;
  if (!name) return { folder };
  const inner = isAbsolute(name) ? dirname(name) : join(folder ?? '.', dirname(name));
  return { folder: inner, name: basename(name).replace(/\.(csv|pftrace)$/, '') };
}

async function rocprofv2(words: string[], options: Options): Promise<void> {
  if (options.hsaApi || options.hsaTrace) throw unavailableTrace('an HSA trace', traces);
  checkPlatform();
  const catalog = readCatalog(options.m);
  if (options.listCounters) return console.log(list(catalog));

  const scope = readInput(options.input, traces);
  const columns = catalog.columns(scope.counters);
  const place = placeOf(options);
  const request = { ...place, traces: tracesOf(options), columns, version: options.pluginVersion };
  const plugin = options.plugin ?? (place.folder === undefined ? 'cli' : 'file');
  await runProfile({
    command: required(words, 'rocprofv2'),
    kinds: partsOf(request).flatMap(({ kinds }) => kinds),
    columns,
    reading: { scope, basenames: options.basenames },
    timing: { period: options.tracePeriod, flushIntervalNs: options.flushInterval },
    destinations: plugins[plugin](request),
    dataFolder: tmpdir(),
    tell: (message) => console.error(`rocprofv2: ${message}`),
  });
}

export function rocprofv2Command(): Command {
  const version = new Option('--plugin-version <n>', "1 gives the columns of rocprof's table");
  const folder = new Option('-d, --output-directory <folder>', 'where to write');
  return new Command('rocprofv2')
    .description('Traces a program as rocprof does, and writes the trace through a plugin.')
    .argument('[program...]', 'the program and its arguments')
    .passThroughOptions()
    .optionsGroup('What to trace:')
    .option('--kernel-trace', 'kernels and BLAS calls (the default)')
    .option('--hip-api', 'HIP calls')
    .option('--hip-trace', 'HIP calls and their work; also --hip-activity')
    .option('--roctx-trace', 'roctx marks and ranges')
    .option('--sys-trace', 'all of these')
    .option('--hsa-api', 'unavailable: the CPU device has no HSA runtime')
    .option('--hsa-trace', 'unavailable too; also --hsa-activity')
    .option('--basenames', "cut a kernel's signature to its name")
    .optionsGroup('Counters:')
    .option('-i, --input <file>', 'an input file, in text or XML: counters and filters')
    .option('-m <file>', 'an XML file of derived metrics')
    .option('--list-counters', 'list the counters and the derived metrics')
    .optionsGroup('Where:')
    .option(
      '--plugin <name>',
      'cli, file (the default with -d or -o), perfetto or ctf',
      parsePlugin,
    )
    .addOption(version.choices(['1', '2']).default('2'))
    .addOption(folder.env('OUTPUT_PATH'))
    .option('-o, --output-file-name <name>', "the end of each file's name")
    .optionsGroup('When:')
    .option('--trace-period <delay:length:rate>', 'trace in windows, in ms; also -tp', (text) =>
      parsePeriod(text, 'ms'),
    )
    .option('--flush-interval <ms>', 'force the trace to disk this often; also -fi', (text) =>
      parseTime(text, 'ms'),
    )
    .action(rocprofv2);
}
