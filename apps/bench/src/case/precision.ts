// From the type fields of a case to one of a routine's precisions.
import {
  elementTypes,
  type Form,
  type Precision,
  parseClientType,
  precisionsIn,
  type Routine,
  typeFieldsOf,
  typeOf,
} from '@rocjs/blas-spec';
import type { Case } from './case.js';

/** The spelling in each type field. The first defaults to `precision`; the others may stay open. */
export function askedTypes(routine: Routine, input: Case): (string | undefined)[] {
  const spelling = (value: unknown) => (typeof value === 'string' ? value : undefined);
  const main = spelling(input.a_type) ?? spelling(input.precision) ?? 'f32_r';
  return typeFieldsOf(routine).map(
    ([field], index) => spelling(input[field]) ?? (index === 0 ? main : undefined),
  );
}

function typesOf(routine: Routine, precision: Precision) {
  return typeFieldsOf(routine).map(([, type]) => typeOf(precision, { type }));
}

/** The precision that a case asks for. Open fields are as like the first as the routine allows. */
export function findPrecision(routine: Routine, form: Form, input: Case): Precision | undefined {
  const asked = askedTypes(routine, input).map((type) => type && (parseClientType(type) ?? type));
  let best: Precision | undefined;
  let mostAlike = 0;
  for (const precision of precisionsIn(routine, form)) {
    const types = typesOf(routine, precision);
    if (types.some((type, index) => type !== (asked[index] ?? type))) continue;
    const alike = types.filter((type) => type === asked[0]).length;
    if (alike > mostAlike) [best, mostAlike] = [precision, alike];
  }
  return best;
}

/** Says which types a case asked for, and which the routine has. */
export function noSuchPrecision(routine: Routine, form: Form, input: Case): Error {
  const spell = (precision: Precision) =>
    typesOf(routine, precision)
      .map((type) => elementTypes[type].client[0])
      .join('/');
  const known = [...new Set(precisionsIn(routine, form).map(spell))].join(', ');
  const fields = typeFieldsOf(routine).map(([field]) => field);
  const names = fields.length > 1 ? fields.join('/') : 'precision';
  const asked = askedTypes(routine, input).map((type) => type ?? '*');
  return new Error(`${input.function} has no ${names} ${asked.join('/')}; it has ${known}`);
}
