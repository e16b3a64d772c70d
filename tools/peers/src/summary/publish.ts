import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { interop } from '@rocjs/rocblas';
import type { Results } from '../results.js';
import { chartOf } from './chart.js';
import { summaryOf } from './markdown.js';

const [opening, closing] = ['<!-- results -->', '<!-- /results -->'];

/** A page's text before and after its results, with the comments that mark them. */
export function surroundings(page: string): [before: string, after: string] {
  const text = interop.readText(page);
  const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`${page} must have ${opening} and then ${closing}`);
  return [text.slice(0, start + opening.length), text.slice(end)];
}

/** Replaces the results in a Markdown page, and draws the chart into an SVG file of the same name. */
export function publish(results: Results, page: string): void {
  const [before, after] = surroundings(page);
  const chart = `${page.replace(/\.md$/, '')}.svg`;
  const image = `![Our speed over each peer's, by class](${encodeURIComponent(basename(chart))})`;
  const text = [before, image, summaryOf(results), after].join('\n\n');
  writeFileSync(chart, chartOf(results));
  writeFileSync(page, text);
}
