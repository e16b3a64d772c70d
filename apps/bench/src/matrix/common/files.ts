import type { TextFile } from '../includes.js';
import { hipblas } from './hipblas.js';
import { hipblaslt } from './hipblaslt.js';
import { rocblas } from './rocblas.js';
import { renderCommon } from './vocabulary.js';

const commons = { hipblas, rocblas, hipblaslt };

/** The libraries whose matrices we read. */
export type LibraryName = keyof typeof commons;

/** Our own `LIBRARY_common.yaml` or `LIBRARY_template.yaml`, if that is the name. */
export function builtInFile(name: string): TextFile | undefined {
  const match = /^(hipblas|rocblas|hipblaslt)_(common|template)\.yaml$/.exec(name);
  if (!match) return undefined;
  const common = renderCommon(commons[match[1] as LibraryName]);
  const text = match[2] === 'common' ? common : `---\n${common}\nTests:`;
  return { name: `${name} (built in)`, text };
}
