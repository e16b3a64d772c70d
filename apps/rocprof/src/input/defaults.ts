// rpl_rc.xml, which holds a user's defaults for some of rocprof's flags.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { interop } from '@rocjs/rocblas';
import { checkAttributes, parseXml } from './xml.js';

const configurable = ['basenames', 'timestamp', 'ctx-limit', 'heartbeat', 'obj-tracking'];

/** The settings of the first rpl_rc.xml in the current folder or the home folder. */
export function readDefaults(): { flag: string; value: string; place: string }[] {
  const file = ['.', homedir()].map((folder) => join(folder, 'rpl_rc.xml')).find(existsSync);
  if (!file) return [];
  return parseXml(interop.readText(file), file).flatMap((tag) => {
    const { name, attributes, place } = tag;
    if (name !== 'defaults') throw new Error(`${place}: expected <defaults>, got <${name}>`);
    checkAttributes(tag, configurable);
    return Object.entries(attributes).map(([key, value]) => ({
      flag: `--${key}`,
      value: value.trim(),
      place,
    }));
  });
}
