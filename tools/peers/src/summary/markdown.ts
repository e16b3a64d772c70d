// The summary of a run, as Markdown that reads in a terminal too.
import { markdownTable } from 'markdown-table';
import { peers } from '../libraries/index.js';
import { groupBy, ordinaryRows, type Results, type Row, settingName } from '../results.js';
import { ceilingOf, type Goal, goalsOf, misses, ranked, shareOf } from './goals.js';
import { type Figure, least, rivals, standingsOf } from './standings.js';

/** How many of a goal's misses are named. */
const named = 12;

const ratio = (value: number | undefined) => value?.toFixed(2) ?? '';
const percent = (value: number) => `${(100 * value).toFixed(1)}%`;
const giga = (rate: number) => (rate / 1e9).toPrecision(3);
const formats = { ratio, share: percent, ms: (value: number) => `${value.toFixed(0)} ms` };

function range(shares: number[]): string {
  if (shares.some(Number.isNaN)) return '';
  return [...new Set([Math.min(...shares), Math.max(...shares)].map(percent))].join(' to ');
}

function section(title: string, text: string, head: string[], body: string[][]): string[] {
  if (body.length === 0) return [];
  const plain = body.map((cells) => cells.map((cell) => cell.replace(/[|<\\]/g, '\\$&')));
  return [`### ${title}`, ...(text ? [text] : []), markdownTable([head, ...plain])];
}

function machine({ cpu, cores, libraries }: Results): string[] {
  const sorted = Object.entries(libraries).sort(([a], [b]) => a.localeCompare(b));
  const body = sorted.map(([name, { version, kernel }]) => [name, version, kernel]);
  return section('Machine', `${cpu}, ${cores} cores.`, ['library', 'version', 'kernels'], body);
}

function verdicts(goals: Goal[]): string[] {
  const body = goals.map((goal) => {
    const [worst] = ranked(goal);
    const missed = misses(goal).length;
    const format = formats[goal.unit];
    const bound = `${goal.unit === 'ms' ? 'under' : 'at least'} ${format(goal.bound)}`;
    if (!worst) return [goal.aim, bound, 'not measured', ''];
    const verdict = missed === 0 ? 'met' : `**missed** in ${missed} of ${goal.figures.length}`;
    return [goal.aim, bound, verdict, `${format(worst.value)} (${worst.label})`];
  });
  return section('Goals', '', ['goal', 'bound', 'verdict', 'worst'], body);
}

function losses(goals: Goal[]): string[] {
  const lists = goals.flatMap((goal) => {
    const all = misses(goal);
    if (all.length === 0) return [];
    const show = ({ label, value }: Figure) => `${label}: ${formats[goal.unit](value)}`;
    const rest = all.length > named ? [`and ${all.length - named} more`] : [];
    return [`- **${goal.aim}.** ${[...all.slice(0, named).map(show), ...rest].join('; ')}.`];
  });
  return lists.length > 0 ? ['### Where we lose', lists.join('\n')] : [];
}

function classes(results: Results): string[] {
  const standings = standingsOf(results);
  const present = rivals.filter((peer) => standings.some(({ means }) => peer in means));
  const rows = ordinaryRows(results);
  const body = standings.map(({ class: group, threads, cases, means, best, envelope }) => {
    const own = rows.filter((row) => row.class === group && row.threads === threads);
    const worst = least(
      own.flatMap(({ name, peers: { openblas } }) =>
        openblas ? { label: name, value: openblas.ratio } : [],
      ),
    );
    const cells = present.map((peer) =>
      peer === best.label ? `**${ratio(means[peer])}**` : ratio(means[peer]),
    );
    return [
      group,
      `${threads}`,
      `${cases}`,
      ...cells,
      ratio(envelope),
      worst ? `${ratio(worst.value)} (${worst.label})` : '',
    ];
  });
  return section(
    'Classes',
    'Geometric means, each over the cases that the peer has. The best peer is in bold. The envelope is\nwhichever peer is fastest in each case.',
    ['class', 'threads', 'cases', ...present, 'envelope', 'worst against OpenBLAS'],
    body,
  );
}

function ceilings(results: Results): string[] {
  const rows = ordinaryRows(results).filter((row) => shareOf(results, row) !== undefined);
  const body = groupBy(rows, ({ limit, threads }) => `${limit} ${threads}`).map((group) => {
    const { limit = 'f32', threads } = group[0];
    const shares = group.map((row) => shareOf(results, row) as number);
    const theirs = group.map(
      (row, i) => (shares[i] as number) / (row.peers.openblas?.ratio ?? Number.NaN),
    );
    const rate = `${giga(ceilingOf(results, threads, limit))} ${limit.startsWith('f') ? 'GFLOPS' : 'GB/s'}`;
    return [limit, `${threads}`, rate, `${group.length}`, range(shares), range(theirs)];
  });
  return section(
    'Ceilings',
    'Large products against the peak, and cases that are out of cache against the bandwidth: `read` for\ndot and gemv, `mixed` for axpy, `update` for scal and ger.',
    ['ceiling', 'threads', 'measured', 'cases', 'rocjs', 'openblas'],
    body,
  );
}

function crowding({ rows, cores }: Results): string[] {
  const body = rows
    .filter(({ threads }) => threads > cores)
    .map((row) => [
      row.name,
      settingName(row),
      ratio(row.scaling),
      ratio(row.peers.openblas?.ratio),
    ]);
  return section(
    'More threads than cores',
    '',
    ['case', 'setting', 'against our one thread', 'against OpenBLAS, as crowded'],
    body,
  );
}

function context(results: Results): string[] {
  const names = peers.map(({ name }) => name);
  const shown = (row: Row) => names.some((peer) => !rivals.includes(peer) && row.peers[peer]);
  const body = ordinaryRows(results)
    .filter(shown)
    .map((row) => [
      row.name,
      ...[row, ...names.map((peer) => row.peers[peer])].map((timed) =>
        timed ? giga(row.flops / timed.seconds) : '',
      ),
    ]);
  return section(
    'For scale',
    'GFLOPS on one thread, with the call from JavaScript.',
    ['case', 'rocjs', ...names],
    body,
  );
}

export function summaryOf(results: Results): string {
  const goals = goalsOf(results);
  const parts = [
    machine(results),
    verdicts(goals),
    classes(results),
    losses(goals),
    ceilings(results),
    crowding(results),
    context(results),
  ];
  return parts.flat().join('\n\n');
}
