// The script of the report's page.
import type { Summary } from '../data.js';
import { html } from './dom.js';
import { loadEvents } from './events.js';
import { roofline } from './roofline.js';
import { Timeline } from './timeline.js';
import { topCalls } from './top-calls.js';
import { count, figure, time } from './units.js';

function heading(summary: Summary): HTMLElement {
  const { command, machine, duration, events, processes, notes, inBlas, roofline } = summary;
  const facts = [
    ['Traced time', time(duration)],
    ['Events', count(events)],
    ['Processes', count(processes)],
  ];
  if (roofline) {
    const flops = roofline.points.reduce((sum, point) => sum + point.flops, 0);
    facts.push(['In BLAS', time(inBlas)], ['BLAS GFLOPS', figure(flops / inBlas)]);
  }
  const fact = ([term = '', value = '']: string[]) =>
    html('div', {}, html('dt', {}, term), html('dd', {}, value));
  return html(
    'header',
    {},
    html(
      'div',
      {},
      html('h1', { title: command }, command),
      html('p', {}, machine),
      ...notes.map((note) => html('p', { class: 'note' }, note)),
    ),
    html('dl', {}, ...facts.map(fact)),
  );
}

async function show(main: HTMLElement): Promise<void> {
  const summary: Summary = JSON.parse(document.querySelector('#summary')?.textContent ?? '');
  document.title = `rocprof: ${summary.command}`;
  const timeline = new Timeline(summary, await loadEvents());
  const calls = topCalls(summary, (name) => timeline.highlight(name));
  main.replaceChildren(heading(summary), timeline.element, calls, roofline(summary));
}

const main = document.querySelector('main') as HTMLElement;
show(main).catch((error) => main.replaceChildren(`This report cannot be shown: ${error}`));
