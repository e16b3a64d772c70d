import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reproduction } from '../bench/reproduction.js';
import type { TestClient } from '../gtest/client.js';
import type { Library } from '../libraries.js';
import { caseName, readCases } from '../matrix/index.js';
import { bytesNeeded, executeCase } from './execute.js';
import { restriction } from './restrictions.js';

/** The build copies the project's test-matrix/ to beside the bundled commands. */
function shippedFiles(): string[] {
  const folder = fileURLToPath(new URL('test-matrix', import.meta.url));
  const names = readdirSync(folder).filter((name) => name.endsWith('.yaml'));
  return names.sort().map((name) => join(folder, name));
}

/** hipblas or rocblas, for the test runner. */
export function blasClient(library: Library): TestClient {
  return {
    name: library.name,
    defaultFiles: shippedFiles,
    read: (file, includeDirs) => readCases(file, { library: library.name, includeDirs }),
    nameOf: caseName,
    restriction,
    bytesNeeded: (input) => bytesNeeded(library, input),
    execute: (input) => executeCase(library, input),
    reproduce: (input) => reproduction(library, input),
  };
}
