/** One run, in upstream's field names (`M`, `lda`, `a_type`), as flags or a file state it. */
export type Case = Readonly<Record<string, string | number | boolean | undefined>> & {
  readonly function: string;
};
