// Runs `changeset version` on a copy of the manifests.
import { deepStrictEqual } from 'node:assert';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './installation.js';
import { needs, published, root, workspaces } from './workspace.js';

/** A breaking change of `name` gives new versions to it and its dependants, and to nothing else. */
export function checkBump(name: string, copy: string): void {
  const before = workspaces();
  const manifests = before.map(({ location }) => join(location, 'package.json'));
  for (const file of ['package.json', '.changeset/config.json', ...manifests]) {
    cpSync(join(root, file), join(copy, file));
  }
  writeFileSync(join(copy, '.changeset/trial.md'), `---\n'${name}': major\n---\n\nA trial.\n`);
  run(copy, join(root, 'node_modules/.bin/changeset'), 'version');

  const bumped = workspaces(copy).filter(({ version }, i) => version !== before[i]?.version);
  const names = (list: { name: string }[]) => list.map((each) => each.name);
  // A dependant gets a patch, which its own dependants' ranges still allow.
  const direct = published().filter((each) => [each.name, ...needs(each)].includes(name));
  deepStrictEqual(names(bumped), names(direct));
}
