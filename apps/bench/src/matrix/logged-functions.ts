// The C names of profile logs, as the routine table implies them.
import {
  type BlasFunction,
  clientFunction,
  elementTypes,
  functionsOf,
  routines,
  solverRoutines,
  typeFieldsOf,
  typeOf,
} from '@rocjs/blas-spec';

type Named = Readonly<Record<string, string>>;

/** A C name without its library: `sgemm_batched`. */
export const withoutPrefix = (name: string): string =>
  name.replace(/^(roc|hip)(blas(lt)?|solver)_?/i, '');

/** What `rocblas_sgemm_batched`, `hipblasSgemmBatched` and `sgemmBatched` have in common. */
const bare = (name: string) => withoutPrefix(name).replaceAll('_', '').toLowerCase();

function fieldsOf({ routine, form, precisions: [precision] }: BlasFunction): Named {
  const named = { function: clientFunction(routine, form) };
  // Such a function's log line states its types.
  if (routine.arguments.some(({ role }) => role === 'type')) return named;
  const types = Object.fromEntries(
    typeFieldsOf(routine).map(([field, type]) => [
      field,
      elementTypes[typeOf(precision, { type })].client[0],
    ]),
  );
  const [first = ''] = Object.values(types);
  const all = ['a', 'b', 'c', 'd', 'compute'].map((operand) => [`${operand}_type`, first]);
  return { ...named, ...Object.fromEntries(all), ...types };
}

let byName: Map<string, BlasFunction> | undefined;

/** The function and types that a C name such as `rocblas_sgemm` stands for, if we have it. */
export function loggedFunction(name: string): Named | undefined {
  byName ??= new Map(
    [...routines, ...solverRoutines].flatMap(functionsOf).map((each) => [bare(each.name), each]),
  );
  const found = byName.get(bare(name.replace(/_64$/, '')));
  return found && { ...fieldsOf(found), ...(name.endsWith('_64') && { api: 'C_64' }) };
}
