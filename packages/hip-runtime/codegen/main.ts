// Writes what derives from the runtime's C headers.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { apiDataHeader } from './api-data.js';
import { readDeclarations } from './declarations.js';
import { deviceAttributesSource } from './device-attributes.js';
import { exportsSource, implementationsHeader } from './exports.js';

/** Leaves a file alone if it would not change, so that nothing is compiled again for it. */
function write(path: string, body: string): void {
  const file = new URL(`../${path}`, import.meta.url);
  const text = `// Generated from include/hip/api by codegen/main.ts.\n${body}`;
  mkdirSync(new URL('.', file), { recursive: true });
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

const declarations = readDeclarations();
write('native/generated/implementations.hpp', implementationsHeader(declarations));
write('include/hip/generated/hip_api_data.h', apiDataHeader(declarations));
write('native/generated/exports.cpp', exportsSource(declarations));
write('src/generated/device-attributes.ts', deviceAttributesSource());
