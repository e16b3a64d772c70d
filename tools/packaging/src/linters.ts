// What publint and arethetypeswrong say of a tarball.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import type { Tarball } from './installation.js';

/** Warnings count as errors. */
export async function checkPublint({ path }: Tarball): Promise<void> {
  const tarball = new Uint8Array(readFileSync(path)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  ok(messages.length === 0, messages.map((each) => formatMessage(each, pkg)).join('; '));
}

/** Under every way to resolve modules, node10 included. */
export async function checkTypes({ path }: Tarball): Promise<void> {
  const result = await checkPackage(createPackageFromTarballData(readFileSync(path)));
  ok(result.types, 'it has no types');
  ok(result.problems.length === 0, JSON.stringify(result.problems));
}
