// The public functions of a package: one typed, documented constant each.
import { type BlasFunction, functionsOf, type Routine } from '@rocjs/blas-spec';
import { documentation, signature } from './signature.js';

function exportsOf(routines: readonly Routine[], define: (f: BlasFunction) => string): string[] {
  return [
    "import type * as t from '../arguments.js';",
    "import type { Handle } from '../handle.js';",
    ...routines
      .flatMap(functionsOf)
      .flatMap((f) => [
        documentation(f),
        `export const ${f.name} = ${define(f)} as ${signature(f)};`,
      ]),
  ];
}

/** Functions that check their arguments and run the package's own kernels. */
export function nativeExports(routines: readonly Routine[]): string {
  return [
    "import { kernels } from '../kernels.js';",
    ...exportsOf(routines, (f) => `kernels.exported('${f.routine.name}', '${f.name}')`),
  ].join('\n');
}

/** Functions that hand their arguments to a backend. */
export function forwardedExports(routines: readonly Routine[]): string {
  return [
    "import { forward } from '../forward.js';",
    ...exportsOf(routines, ({ name }) => `forward('${name}')`),
  ].join('\n');
}
