// Checks on what a tarball holds.
import { ok } from 'node:assert';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Installed } from './installation.js';
import { needs } from './workspace.js';

export function checkReadmeAndLicense({ files }: Installed): void {
  const missing = ['README.md', 'LICENSE'].filter((name) => !files.includes(name));
  ok(missing.length === 0, `missing ${missing.join(' and ')}`);
}

export function checkNoInstallScript({ manifest, files }: Installed): void {
  const found = ['preinstall', 'install', 'postinstall'].filter((name) => manifest.scripts?.[name]);
  // npm takes a binding.gyp as an install script that runs node-gyp.
  if (files.includes('binding.gyp')) found.push('binding.gyp');
  ok(found.length === 0, `has ${found.join(' and ')}`);
}

/** No private package may be a dependency, or be imported by shipped code or types. */
export function checkNoPrivatePackage(installed: Installed, privateNames: string[]): void {
  const { manifest, folder, files } = installed;
  const isPrivate = (specifier: string) =>
    privateNames.some((name) => `${specifier}/`.startsWith(`${name}/`));
  const leaks = needs(manifest)
    .filter(isPrivate)
    .map((name) => `package.json depends on ${name}`);
  for (const file of files.filter((name) => /\.[cm]?[jt]s$/.test(name))) {
    const source = readFileSync(join(folder, file), 'utf8');
    for (const { fileName } of ts.preProcessFile(source, true, true).importedFiles) {
      if (isPrivate(fileName)) leaks.push(`${file} imports ${fileName}`);
    }
  }
  ok(leaks.length === 0, leaks.join('; '));
}

/** The files under `folder` take less than `megabytes`. Gives what they do take. */
export function checkSize(folder: string, megabytes: number): string {
  const sizes = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (name) => lstatSync(join(folder, name)).size,
  );
  const total = sizes.reduce((sum, size) => sum + size, 0) / 1e6;
  ok(total < megabytes, `it takes ${total.toFixed(1)} MB`);
  return `${total.toFixed(1)} MB`;
}
