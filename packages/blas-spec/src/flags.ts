/** Each kind of flag: its type's name in TypeScript and C++, and its values. */
export const flagKinds = {
  transpose: { type: 'Transpose', values: ['N', 'T', 'C'] },
} as const;

/** A key of `flagKinds`. */
export type FlagKind = keyof typeof flagKinds;
