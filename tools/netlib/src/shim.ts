// The source of a libblas.so.3 whose functions call our kernels. Its argument checks come from the
// routine table, so the testers' error exits also compare the table's bounds with the standard's.
import {
  boundOf,
  type Expression,
  flagKinds,
  flagValues,
  isComplex,
  type Parameter,
  type Precision,
  parameters,
  type Routine,
  resultOf,
  routines,
  typeOf,
} from '@rocjs/blas-spec';

/** The standard's trmm is in place: B is also the output. */
const inPlace: Record<string, Record<string, string>> = { trmm: { C: 'B', ldc: 'ldb' } };

const inCpp = (expression: Expression) => expression.replace(/([=!])==/g, '$1=');

function pointee(parameter: Parameter, precision: Precision): string {
  if (parameter.role === 'flag') return 'const char';
  if (parameter.role !== 'scalar' && parameter.role !== 'operand') return 'const int';
  const written = parameter.role === 'operand' && parameter.access !== 'read';
  return `${written ? '' : 'const '}${typeOf(precision, parameter)}`;
}

function invalidIf(routine: Routine, precision: Precision, parameter: Parameter) {
  const { name } = parameter;
  if (parameter.role === 'flag') {
    return `!std::strchr("${flagValues(parameter, isComplex(precision)).join('')}", ${name})`;
  }
  const bound = boundOf(routine, parameter);
  if (!bound) return undefined;
  if (bound === 'nonzero') return `${name} == 0`;
  // Unlike rocBLAS, the standard wants a leading dimension of 1 even where there are no rows.
  const floor = parameter.role === 'step' ? 1 : 0;
  return `${name} < std::max<Index>(${floor}, ${inCpp(bound.least)})`;
}

function wrapper(routine: Routine, precision: Precision): string {
  const result = resultOf(routine);
  const aliases = inPlace[routine.name] ?? {};
  const all = parameters(routine, 'plain');
  const passed = all.filter((parameter) => parameter !== result && !(parameter.name in aliases));
  const written = Object.values(aliases);

  const declared = passed.map((parameter) => {
    const type = pointee(parameter, precision);
    const isOutput = parameter.role === 'operand' && written.includes(parameter.name);
    return `${isOutput ? type.replace('const ', '') : type}* ${parameter.name}_`;
  });
  const locals = passed.map(({ name, role }) => {
    const value = { flag: `static_cast<char>(std::toupper(*${name}_))`, operand: `${name}_` };
    return `const auto ${name} = ${Reflect.get(value, role) ?? `*${name}_`};`;
  });
  const checks = passed.flatMap((parameter, index) => {
    const condition = invalidIf(routine, precision, parameter);
    const name = precision.name.toUpperCase().padEnd(6);
    return condition ? [`if (${condition}) return refuse("${name}", ${index + 1});`] : [];
  });
  const values = all.map((parameter) => {
    if (parameter === result) return '&result';
    if (parameter.role === 'flag') return `${flagKinds[parameter.kind].type}(${parameter.name})`;
    return aliases[parameter.name] ?? parameter.name;
  });
  const returned = result ? typeOf(precision, result) : 'void';
  return [
    `extern "C" ${returned} ${precision.name}_(${declared.join(', ')}) {`,
    ...locals,
    ...checks,
    ...(result ? [`${returned} result{};`] : []),
    `rocjs::cpu::${routine.kernel ?? routine.name}(context(), ${values.join(', ')});`,
    ...(result ? ['return result;'] : []),
    '}',
  ].join('\n');
}

/** Every plain function of the table whose types Fortran's BLAS has. */
export function shimSource(): string {
  const fortranTypes = ['f32', 'f64', 'cf32', 'cf64', 'i32'];
  const wrappers = routines
    .filter((routine) => routine.arguments.every(({ role }) => role !== 'type'))
    .flatMap((routine) =>
      routine.precisions
        .filter(({ types }) => Object.values(types).every((type) => fortranTypes.includes(type)))
        .map((precision) => wrapper(routine, precision)),
    );
  return [
    '#include "fortran.hpp"',
    'using namespace rocjs::cpu;',
    'using namespace rocjs::netlib;',
    ...wrappers,
  ].join('\n');
}
