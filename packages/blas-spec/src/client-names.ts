// How upstream's clients spell things, on command lines and in YAML.
import { type ElementType, elementTypes } from './element-types.js';
import { forms, type Parameter } from './forms.js';
import type { Form, Routine, TypeVariable } from './routine.js';

/** The value of `-f` for a routine's form: `gemm_strided_batched`. */
export function clientFunction(routine: Routine, form: Form): string {
  return routine.name.replace(/_ex|$/, `${forms[form].clientSuffix}$&`);
}

/** The field of a case that holds a parameter: `M`, `transA`, `stride_a`, `batch_count`. */
export function clientField(parameter: Parameter): string {
  if ('field' in parameter && parameter.field) return parameter.field;
  const { name, role } = parameter;
  if (role === 'size') return name.toUpperCase();
  if (role === 'flag' && name.startsWith('trans')) return name === 'transB' ? name : 'transA';
  return name.replace(/[A-Z]+/g, (letters) => `_${letters.toLowerCase()}`);
}

/** The fields of a case that choose a routine's precision, with the type variable of each. */
export function typeFieldsOf(routine: Routine): [field: string, variable: TypeVariable][] {
  const named = routine.arguments.filter((argument) => argument.role === 'type');
  if (named.length > 0) return named.map((argument) => [clientField(argument), argument.type]);
  return Object.entries(routine.typeFields ?? { a_type: 'T' });
}

/** The command-line flag that sets a field: `-m`, `--transposeA`, `--lda`. */
export function clientFlag(field: string): string {
  if (/^[MNK]$/.test(field)) return `-${field.toLowerCase()}`;
  if (/^K[LU]$/.test(field)) return `--${field.toLowerCase()}`;
  return `--${field.replace(/^trans/, 'transpose')}`;
}

/** The element type that a client spells `f32_r` or `s`, if there is one. */
export function parseClientType(spelling: string): ElementType | undefined {
  return (Object.keys(elementTypes) as ElementType[]).find((type) =>
    (elementTypes[type].client as readonly string[]).includes(spelling),
  );
}

/** The name of a function in C: `rocblas_sgemm_strided_batched`. */
export function cName({ name, routine }: { name: string; routine: Routine }): string {
  const snake = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return `${routine.family === 'solver' ? 'rocsolver' : 'rocblas'}_${snake}`;
}
