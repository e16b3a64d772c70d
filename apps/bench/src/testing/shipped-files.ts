import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The build copies the project's test-matrix/ to beside the bundled commands. */
export function shippedFiles(subfolder = ''): string[] {
  const folder = fileURLToPath(new URL(`test-matrix/${subfolder}`, import.meta.url));
  const names = readdirSync(folder).filter((name) => name.endsWith('.yaml'));
  return names.sort().map((name) => join(folder, name));
}
