// What the prebuilds of both architectures ask of the system: no C++ library, and no newer glibc
// than the README states.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const stated = /glibc 2\.(\d+) or later/.exec(readFileSync('README.md', 'utf8'));
assert(stated, 'the README does not say which glibc is needed');

const binaries = readdirSync('packages')
  .map((name) => `packages/${name}/prebuilds`)
  .filter((folder) => existsSync(folder))
  .flatMap((folder) =>
    readdirSync(`${folder}/linux-x64`).flatMap((file) =>
      ['linux-x64', 'linux-arm64'].map((target) => `${folder}/${target}/${file}`),
    ),
  );

let newest = 0;
for (const binary of binaries) {
  const needs = execFileSync('readelf', ['--dynamic', '--version-info', binary]).toString();
  assert.doesNotMatch(needs, /libstdc\+\+|GLIBCXX|CXXABI/, `${binary} needs libstdc++`);
  for (const [, minor] of needs.matchAll(/GLIBC_2\.(\d+)/g))
    newest = Math.max(newest, Number(minor));
}
assert.equal(newest, Number(stated[1]), `the prebuilds need glibc 2.${newest}`);
console.log(`${binaries.length} binaries need glibc 2.${newest} at most, and no libstdc++`);
