/** Each kind of flag: its type's name in TypeScript and C++, its values, and what they mean. */
export const flagKinds = {
  transpose: {
    type: 'Transpose',
    values: ['N', 'T', 'C'],
    help: 'as it is, transposed, or conjugated too',
  },
  fill: { type: 'Fill', values: ['U', 'L'], help: 'the upper or the lower triangle' },
  side: { type: 'Side', values: ['L', 'R'], help: 'multiply from the left or the right' },
  diagonal: { type: 'Diagonal', values: ['N', 'U'], help: 'a stored diagonal, or a unit one' },
  gemmAlgorithm: {
    type: 'GemmAlgorithm',
    values: ['standard', 'solution_index'],
    help: 'the default kernel, or the one that the solution index names',
  },
  hipblasAlgorithm: { type: 'GemmAlgorithm', values: ['default'], help: 'the only one' },
  compositeType: {
    type: 'CompositeType',
    values: ['f32', 'f8_f8_f32', 'f8_bf8_f32', 'bf8_f8_f32', 'bf8_bf8_f32'],
    help: 'the types that A and B are rounded to, and that of the sums',
  },
  geamOperation: {
    type: 'GeamOperation',
    values: ['min_plus', 'plus_min'],
    help: 'the least of the sums, or the sum of the minima',
  },
} as const;

/** A key of `flagKinds`. */
export type FlagKind = keyof typeof flagKinds;

/** An expression for a flag's value in C++: a letter's own code, or a word's index in its kind. */
export function flagCode(kind: FlagKind, name: string): string {
  const values: readonly string[] = flagKinds[kind].values;
  if (values.every((value) => value.length === 1)) return `${name}.charCodeAt(0)`;
  return `${JSON.stringify(values)}.indexOf(${name})`;
}
