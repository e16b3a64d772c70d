/** Each kind of flag: its type's name in TypeScript and C++, its values, and what they mean. */
export const flagKinds = {
  transpose: {
    type: 'Transpose',
    values: ['N', 'T', 'C'],
    help: 'as it is, transposed, or conjugated too',
  },
} as const;

/** A key of `flagKinds`. */
export type FlagKind = keyof typeof flagKinds;
