import { clientField, typeFieldsOf } from '@rocjs/blas-spec';
import { quote } from 'shell-quote';
import type { Case } from '../case/case.js';
import { flagBits, standIn } from '../case/dialects.js';
import { clientFunctions } from '../case/problem.js';
import type { Library } from '../libraries.js';
import { splitVariant } from '../testing/execute.js';
import { caseOptions } from './options.js';

/** These change a run of any function, unless they are 0 or false. */
const modes = [
  'stride_scale',
  'algo',
  'inplace',
  'outofplace',
  'c_noalias_d',
  'with_flags',
  'HMM',
  'math_mode',
];
const allTypes = ['a_type', 'b_type', 'c_type', 'd_type', 'compute_type'];
const auxiliaryFields = 'a_type M N rows cols lda ldb ldc ldd incx incy incd'.split(' ');

/** The fields that a case's function reads. */
function fieldsOf(library: Library, input: Case): string[] {
  const found = clientFunctions(library).get(splitVariant(input)[0].function);
  if (!found) return auxiliaryFields;
  const { routine, parameters } = found;
  const fields = parameters.flatMap((parameter) => {
    const field = clientField(parameter);
    if (parameter.role === 'scalar') return [field, `${field}i`];
    // A routine with one order may find it in either field.
    if (routine.family === 'level2' && /^[MN]$/.test(field)) return ['M', 'N'];
    return parameter.role === 'operand' ? [] : [field];
  });
  const types = standIn(splitVariant(input)[0]) ? allTypes : typeFieldsOf(routine).map(([f]) => f);
  return [...types, ...fields, 'initialization'];
}

/** A bench command that checks a case as the test runner does. */
export function reproduction(library: Library, stated: Case): string {
  const input: Case = { ...stated, flags: flagBits(stated.flags) };
  const options = caseOptions(library);
  const words = [`${library.name}-bench`, '-f', input.function];
  const isNan = (field: string) => Number.isNaN(input[field]) || Number.isNaN(input[`${field}i`]);
  for (const field of new Set([...fieldsOf(library, input), ...modes.filter((m) => input[m])])) {
    const option = options[field];
    const value = isNan(field.replace(/i$/, '')) ? 0 : input[field];
    const unstated = value === '*' || (field.includes('type') && typeof value !== 'string');
    if (!option || value === undefined || unstated) continue;
    words.push(option.short ?? String(option.long));
    if (value !== true) words.push(String(value));
  }
  if (input.atomics_mode === 'atomics_not_allowed') words.push('--atomics_not_allowed');
  return quote([...words, '-v', '1', '-i', '1', '-j', '0']);
}
