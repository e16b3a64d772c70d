import { init, isLaunched, launch, type Schedule, type World } from '@rocjs/collectives';
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { sixDigits } from '../bench/report.js';
import { integer } from '../cli/options.js';
import { attentions } from './attention.js';
import { collectives } from './collectives.js';
import { type Measurement, measure } from './measure.js';
import { type Builder, Context, type Problem, type Settings } from './problem.js';
import { products } from './products.js';
import { SWEEP } from './sweep.js';

const operators = { ...products, ...attentions };
const builders = { ...collectives, ...operators };
const SCHEDULES = ['bulk', 'chunked', 'fused', 'auto'] as const;
const PRECISIONS = { f32_r: 'f32', s: 'f32', f64_r: 'f64', d: 'f64', i32_r: 'i32' } as const;
const DEFAULT_RANKS = 2;

type Named = Omit<Settings, 'type' | 'keyHeads' | 'headSize' | 'topK' | 'device' | 'm' | 'n' | 'k'>;
interface Flags extends Named {
  function: string[];
  schedule: Schedule[];
  ranks?: number;
  verify: string;
  iters: number;
  cold_iters: number;
  precision: keyof typeof PRECISIONS;
  sizem: number;
  sizen: number;
  sizek: number;
  key_heads?: number;
  head_size: number;
  top_k: number;
  memory: 'host' | 'device';
  sweep?: boolean;
  json?: boolean;
}

/** An option whose value is names with commas between. Each group's name stands for its members. */
function names(
  flags: string,
  help: string,
  usual: string,
  groups: { all: readonly string[] } & Record<string, readonly string[]>,
): Option {
  const known = [...groups.all, ...Object.keys(groups)].join(', ');
  const parse = (text: string) => {
    const given = text.split(',').map((name) => name.trim());
    const chosen = given.flatMap((name) => (Object.hasOwn(groups, name) && groups[name]) || [name]);
    if (chosen.every((name) => groups.all.includes(name))) return [...new Set(chosen)];
    throw new InvalidArgumentError(`It must be some of ${known}.`);
  };
  return new Option(`${flags} <names>`, `${help}: ${known}`)
    .argParser(parse)
    .default(parse(usual), usual);
}

function parseBytes(text: string): number {
  const [, digits, unit = ''] = /^(\d+)([KMG]?)$/i.exec(text.trim()) ?? [];
  if (digits) return Number(digits) * 1024 ** (unit ? 1 + 'KMG'.indexOf(unit.toUpperCase()) : 0);
  throw new InvalidArgumentError('It must be a whole number, which K, M or G may follow.');
}

const options = () => [
  names('-f, --function', 'what to run', 'all_reduce', {
    all: Object.keys(builders),
    fused: Object.keys(operators),
  }),
  integer('--ranks', `threads to run it on (default: ${DEFAULT_RANKS}, or those of mpirun)`, 1),
  names('--schedule', "a fused operator's schedules, to which bulk is added", 'all', {
    all: SCHEDULES,
  }),
  new Option('-v, --verify <n>', 'with 1, check against an f64 reference')
    .choices(['0', '1'])
    .default('0'),
  integer('-i, --iters', 'timed calls; with 0, only verify', 0).default(10),
  integer('-j, --cold_iters', 'calls before those', 0).default(2),
  new Option('-b, --bytes <size>', "a collective's largest array")
    .argParser(parseBytes)
    .default(2 ** 20, '1M'),
  new Option('-r, --precision <type>', 'its elements')
    .choices(Object.keys(PRECISIONS))
    .default('f32_r'),
  new Option('--op <name>', 'its reduction')
    .choices(['sum', 'product', 'min', 'max'])
    .default('sum'),
  integer('-m, --sizem', 'rows, samples or tokens, on all ranks together', 0).default(512),
  integer('-n, --sizen', "a product's columns, or an embedding's width", 0).default(256),
  integer('-k, --sizek', "a product's depth", 0).default(256),
  integer('--heads', 'heads of the queries', 1).default(8),
  integer('--key_heads', 'heads of the keys and values (default: as --heads)', 1),
  integer('--head_size', 'the size of a head', 1).default(64),
  new Option('--causal', 'a token attends to none after it').default(false),
  integer('--batch', "flash_decode's sequences", 0).default(4),
  integer('--tables', 'embedding tables', 1).default(8),
  integer('--bag', 'rows in a bag', 0).default(16),
  integer('--experts', 'experts', 1).default(8),
  integer('--top_k', 'experts for each token', 1).default(2),
  integer('--tile', 'rows in a tile', 1),
  new Option('--ragged', 'divide the sizes unevenly among the ranks').default(false),
  new Option('--memory <place>', 'where the arrays are')
    .choices(['host', 'device'])
    .default('host'),
  new Option('--sweep', 'run a list of small, awkward problems in place of the given sizes'),
  new Option('--json', 'print a list of objects in place of CSV'),
];

function settingsOf(flags: Flags): Settings[] {
  const given: Settings = {
    ...flags,
    type: PRECISIONS[flags.precision],
    m: flags.sizem,
    n: flags.sizen,
    k: flags.sizek,
    keyHeads: flags.key_heads ?? flags.heads,
    headSize: flags.head_size,
    topK: flags.top_k,
    device: flags.memory === 'device',
  };
  if (given.heads % given.keyHeads !== 0) {
    throw new Error(
      `--heads (${given.heads}) must be a multiple of --key_heads (${given.keyHeads})`,
    );
  }
  return flags.sweep ? SWEEP.map((changes) => ({ ...given, ...changes })) : [given];
}

function rowOf(
  name: string,
  { world, settings }: Context,
  problem: Problem,
  measurement: Measurement,
) {
  const { seconds, computeSeconds, verdict } = measurement;
  const figure = (value: number | undefined, unit = 1) =>
    value === undefined ? value : sixDigits(value * unit);
  return {
    function: name,
    transport: world.transport,
    ranks: world.size,
    sizes: `${problem.sizes}${settings.ragged ? ' ragged' : ''}`,
    schedule: measurement.schedule,
    chosen: measurement.chosen,
    us: figure(seconds, 1e6),
    compute_us: figure(computeSeconds, 1e6),
    'busbw-GB/s': figure(seconds && problem.busBytes / seconds, 1e-9),
    speedup: figure(measurement.speedup),
    overlap_efficiency: figure(measurement.overlapEfficiency),
    error: figure(verdict?.error),
    digest: verdict?.digest,
  };
}

function faultOf({ verdict }: Measurement, first: Measurement): string | undefined {
  if (!verdict) return undefined;
  if (!(verdict.error <= 1)) return 'it does not match the reference';
  if (!verdict.repeats) return 'a second call gave other bits';
  return verdict.digest === first.verdict?.digest ? undefined : "its bits are not bulk's";
}

async function runRank(world: World, flags: Flags): Promise<void> {
  const method = { iters: flags.iters, coldIters: flags.cold_iters, verify: flags.verify === '1' };
  const schedules = SCHEDULES.filter((name) => name === 'bulk' || flags.schedule.includes(name));
  const rows: object[] = [];
  let faults = 0;
  for (const name of flags.function) {
    for (const settings of settingsOf(flags)) {
      const context = new Context(world, settings);
      const problem = await (builders[name] as Builder)(context);
      const all = await measure(
        context,
        problem,
        name in operators ? schedules : undefined,
        method,
      );
      for (const measurement of world.rank === 0 ? all : []) {
        const row = rowOf(name, context, problem, measurement);
        // Every cell is a number or a word of ours.
        if (!flags.json && rows.length === 0) console.log(Object.keys(row).join(','));
        if (!flags.json) console.log(Object.values(row).join(','));
        rows.push(row);
        const fault = faultOf(measurement, all[0] as Measurement);
        if (fault)
          console.error(`${[name, row.schedule, row.sizes].filter(Boolean).join(' ')}: ${fault}`);
        if (fault) faults++;
      }
    }
  }
  if (world.rank > 0) return;
  if (flags.json) console.log(`[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`);
  if (faults > 0) throw new Error(`${faults} of ${rows.length} results are wrong`);
  if (method.verify) console.error('Verified against the reference.');
}

/** `script` is the program that runs this command: the ranks run it too. */
export function collectivesCommand(script: string): Command {
  const command = new Command('collectives-bench')
    .description('Times collectives and fused operators, on threads or under mpirun.')
    .version(version, '--version');
  for (const option of options()) command.addOption(option);
  return command.action(async (flags: Flags) => {
    settingsOf(flags);
    if (!isLaunched()) return launch(flags.ranks ?? DEFAULT_RANKS, script);
    const world = await init();
    if ((flags.ranks ?? world.size) !== world.size) {
      throw new Error(`--ranks is ${flags.ranks}, but mpirun started ${world.size}`);
    }
    await runRank(world, flags);
  });
}
