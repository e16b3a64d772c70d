// gtest's two report formats, each as pieces of text that can be written one after another.
import { escapeUTF8 } from 'entities';
import type { Outcome, Test } from './client.js';

/** The totals of a suite or of a whole run. */
export interface Totals {
  name: string;
  tests: number;
  failures: number;
  skipped: number;
  milliseconds: number;
}

/** The text before and after an element's children. */
type Brackets = [open: string, close: string];

/** How a report is spelled. */
export interface ReportFormat {
  run(totals: Totals, timestamp: string): Brackets;
  suite(totals: Totals): Brackets;
  test(test: Test, outcome: Outcome): string;
  /** What stands between two tests or two suites. */
  separator: string;
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

function totalFields({ milliseconds, ...counts }: Totals, unit: string) {
  return { ...counts, disabled: 0, errors: 0, time: seconds(milliseconds) + unit };
}

function testFields({ suite, name }: Test, { status, milliseconds }: Outcome, unit: string) {
  const result = status === 'skipped' ? 'skipped' : 'completed';
  return { name, status: 'run', result, time: seconds(milliseconds) + unit, classname: suite };
}

/** XML cannot hold most control characters at all, and an attribute loses a bare line break. */
function xmlText(value: unknown): string {
  return escapeUTF8(String(value)).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) =>
    '\t\n\r'.includes(character) ? `&#${character.charCodeAt(0)};` : '\ufffd',
  );
}

function startTag(name: string, attributes: object): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${xmlText(value)}"`);
  return `<${name}${pairs.join('')}`;
}

const xml: ReportFormat = {
  run(totals, timestamp) {
    const tag = startTag('testsuites', { ...totalFields(totals, ''), timestamp });
    return [`<?xml version="1.0" encoding="UTF-8"?>\n${tag}>\n`, '\n</testsuites>\n'];
  },
  suite: (totals) => [`  ${startTag('testsuite', totalFields(totals, ''))}>\n`, '\n  </testsuite>'],
  test(test, outcome) {
    const tag = `    ${startTag('testcase', testFields(test, outcome, ''))}`;
    const { status, message } = outcome;
    if (status === 'passed') return `${tag}/>`;
    const child = status === 'failed' ? 'failure' : 'skipped';
    return `${tag}>${startTag(child, { message })}>${xmlText(message)}</${child}></testcase>`;
  },
  separator: '\n',
};

/** An object whose last field, a list, is left open. */
function jsonBrackets(fields: object, list: string): Brackets {
  return [`${JSON.stringify(fields).slice(0, -1)},"${list}":[\n`, '\n]}\n'];
}

const json: ReportFormat = {
  run: (totals, timestamp) =>
    jsonBrackets({ ...totalFields(totals, 's'), timestamp }, 'testsuites'),
  suite: (totals) => jsonBrackets(totalFields(totals, 's'), 'testsuite'),
  test(test, outcome) {
    const fields = testFields(test, outcome, 's');
    const { status, message } = outcome;
    return JSON.stringify({
      ...fields,
      status: 'RUN',
      result: fields.result.toUpperCase(),
      failures: status === 'failed' ? [{ failure: message, type: '' }] : undefined,
      skipped: status === 'skipped' ? [{ message }] : undefined,
    });
  },
  separator: ',\n',
};

/** The formats of `--gtest_output`. */
export const reportFormats = new Map(Object.entries({ xml, json }));
