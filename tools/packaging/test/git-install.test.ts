import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { published, readManifest, root } from '../src/workspace.js';

it('the root package, which a git URL installs, has every command and bundles its package', () => {
  const apps = published().filter(({ bin }) => bin);
  const commands = apps.flatMap(({ name, bin }) =>
    Object.entries(bin).map(([command, file]) => [command, posix.join('node_modules', name, file)]),
  );
  const { bin, bundleDependencies } = readManifest(root);
  expect(bin).toEqual(Object.fromEntries(commands));
  expect(bundleDependencies.toSorted()).toEqual(apps.map(({ name }) => name).sort());
});
