// For each routine, a C++ function that tells an observer a call's shape and cost.
import {
  type Argument,
  type Expression,
  elementsMoved,
  flagKinds,
  namesIn,
  operandsOf,
  type Routine,
} from '@rocjs/blas-spec';

/** One of the table's expressions over sizes and letters, with every value a double. */
function inCpp(expression: Expression): string {
  return expression
    .replaceAll(/([=!])==/g, '$1=')
    .replaceAll(/(Math\.\w+\([^()]*\)|\w+) \*\* (\d)/g, (_, base, power) => {
      return `(${Array(Number(power)).fill(base).join(' * ')})`;
    })
    .replaceAll(/(?<![\w.])\d+(?![\w.])/g, '$&.0')
    .replaceAll('Math.', 'std::');
}

function isLetter(argument: Argument): boolean {
  return argument.role === 'flag' && flagKinds[argument.kind].values.every((v) => v.length === 1);
}

/** The name of what `description` defines. */
export function describer(routine: Routine): string {
  return `describe_${routine.name}`;
}

/** A `Describe` of rocblas/native/kernel.hpp. */
export function description(routine: Routine): string {
  const slotOf = (argument: Argument) => routine.arguments.indexOf(argument);
  const terms = operandsOf(routine).map((each) => [slotOf(each), elementsMoved(each)] as const);
  const read = new Set([routine.flops, ...terms.map(([, moved]) => moved)].flatMap(namesIn));
  const shape = routine.arguments.filter((each) => isLetter(each) || read.has(each.name));
  const names = shape.map(({ name }) => name);
  const letters = shape.reduce((bits, each, i) => bits | (Number(isLetter(each)) << i), 0);
  const bytes = terms.map(([slot, moved]) => `call.element_bytes(${slot}) * (${inCpp(moved)})`);
  return [
    `void ${describer(routine)}(const Call& call, RocjsLibraryCall& out) {`,
    ...shape.map((each) => `  const double ${each.name} = call.number(${slotOf(each)}, 0);`),
    `  out.library = "${routine.family === 'solver' ? 'rocsolver' : 'rocblas'}";`,
    `  set_shape(out, "${names.join(' ')}", ${letters}${names.map((n) => `, ${n}`).join('')});`,
    `  out.flops = std::max(0.0, ${inCpp(routine.flops)});`,
    `  out.bytes = ${bytes.join(' +\n      ')};`,
    '}',
  ].join('\n');
}
