// The public functions of a package: one typed, documented constant each.
import { type Form, formNames, functionName, type Precision, type Routine } from '@rocjs/blas-spec';
import { factoryName } from './checked-calls.js';
import { documentation, signature } from './signature.js';

const typeImports = [
  "import type * as t from '../arguments.js';",
  "import type { Handle } from '../handle.js';",
];

type Definition = (routine: Routine, precision: Precision, form: Form) => string;

function exportsOf(routines: readonly Routine[], define: Definition): string[] {
  return routines.flatMap((routine) =>
    routine.precisions.flatMap((precision) =>
      formNames.flatMap((form) => [
        documentation(routine, form),
        `export const ${functionName(precision, form)}: ${signature(routine, precision, form)} =`,
        `  ${define(routine, precision, form)};`,
      ]),
    ),
  );
}

/** Functions that check their arguments and run the package's own kernels. */
export function nativeExports(routines: readonly Routine[]): string {
  return [
    "import { kernels } from '../kernels.js';",
    ...typeImports,
    "import * as calls from './calls.js';",
    ...exportsOf(
      routines,
      (routine, precision, form) =>
        `calls.${factoryName(routine, form)}(kernels.entry('${precision.name}', '${form}'))`,
    ),
  ].join('\n');
}

/** Functions that hand their arguments to a backend. */
export function forwardedExports(routines: readonly Routine[]): string {
  return [
    "import { forward } from '../forward.js';",
    ...typeImports,
    ...exportsOf(routines, (_, precision, form) => `forward('${functionName(precision, form)}')`),
  ].join('\n');
}
