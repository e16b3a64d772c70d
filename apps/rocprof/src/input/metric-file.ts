// The file that -m names: derived metrics, in sections for each architecture.
import { basename, dirname, resolve } from 'node:path';
import { interop } from '@rocjs/rocblas';
import { checkAttributes, parseXml } from './xml.js';

/** A derived metric as it is written. `place` is where, for messages. */
export interface Definition {
  name: string;
  expression: string;
  description: string;
  place?: string;
}

/** Files include these for the standard counters, which here are always defined. */
const builtIn = ['gfx_metrics.xml', 'metrics.xml', 'basic_counters.xml', 'derived_counters.xml'];

/** The metrics of a file, after those of the files that it includes. */
export function readMetricFile(file: string, seen = new Set<string>()): Definition[] {
  if (seen.has(resolve(file))) return [];
  seen.add(resolve(file));
  const text = interop.readText(file);
  const included = [...text.matchAll(/^\s*#\s*include\s*["<](.+?)[">]/gm)].flatMap(
    ([, name = '']) =>
      builtIn.includes(basename(name)) ? [] : readMetricFile(resolve(dirname(file), name), seen),
  );
  const tags = parseXml(text, file).filter(({ name }) => name === 'metric');
  const own = tags.flatMap((tag): Definition[] => {
    checkAttributes(tag, ['name', 'expr', 'descr', 'block', 'event']);
    const { name = '', expr, descr = '', block } = tag.attributes;
    // This is a GPU's hardware counter. A metric that uses it is reported as unavailable.
    if (block !== undefined) return [];
    if (!/^[A-Za-z_]\w*$/.test(name.trim())) {
      throw new Error(`${tag.place}: a metric's name is letters, digits and _, got '${name}'`);
    }
    if (!expr?.trim()) throw new Error(`${tag.place}: metric ${name} has no expr`);
    const description = descr.replace(/\s+/g, ' ').trim();
    return [
      {
        name: name.trim(),
        expression: expr.replace(/\s+/g, ' ').trim(),
        description,
        place: tag.place,
      },
    ];
  });
  return [...included, ...own];
}
