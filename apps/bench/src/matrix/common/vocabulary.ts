// The terms in which our common files are stated, and the YAML that they become.

/** What a library's common file defines. */
export interface Common {
  /** Each enum's members. */
  enums: Record<string, Record<string, number>>;
  /** Other names for members. */
  aliases: Record<string, string>;
  /** For each type, its fields, as `name` or `name=default`. */
  fields: Record<string, string>;
  /** The YAML of each anchor. */
  anchors: Record<string, string>;
}

/** Enum members that are numbered from `first`, `step` apart. */
export function numbered(names: string, first = 0, step = 1): Record<string, number> {
  return Object.fromEntries(names.split(' ').map((name, index) => [name, first + index * step]));
}

const typeOfLetter: Record<string, string> = {
  h: 'f16_r',
  b: 'bf16_r',
  s: 'f32_r',
  d: 'f64_r',
  H: 'f16_c',
  B: 'bf16_c',
  c: 'f32_c',
  z: 'f64_c',
  i: 'i8_r',
  I: 'i32_r',
  j: 'i8_c',
  J: 'i32_c',
  e: 'f8_r',
  E: 'bf8_r',
  o: 'f8_ocp_r',
  O: 'bf8_ocp_r',
};

const typeFields = ['a_type', 'b_type', 'c_type', 'd_type', 'compute_type'];

/**
 * Anchors for precisions, from words such as `hhsss`: a letter for the type of each of A, B, C, D
 * and the computation. A lone letter stands for five. What follows a `:` goes to `further`, which
 * gives more fields. One word makes a map, and several a list.
 */
export function precisions(
  table: Record<string, string>,
  further: (suffix: string) => string = String,
): Record<string, string> {
  const mapOf = (word: string) => {
    const [letters = '', suffix] = word.split(':');
    const fields = [...(letters.length === 1 ? letters.repeat(5) : letters)].map(
      (letter, index) => `${typeFields[index]}: ${typeOfLetter[letter]}`,
    );
    return `{ ${[...fields, ...(suffix ? [further(suffix)] : [])].join(', ')} }`;
  };
  return Object.fromEntries(
    Object.entries(table).map(([name, words]) => {
      const maps = words.split(' ').map(mapOf);
      return [name, maps.length === 1 ? maps.join() : `[${maps.join(', ')}]`];
    }),
  );
}

/** A table of precisions in which each of `members` has an anchor, and so has their list. */
export function family(name: string, members: Record<string, string>): Record<string, string> {
  return { ...members, [name]: Object.values(members).join(' ') };
}

/** Anchors for single integers, which upstream's files use as lists. */
export function integers(table: Record<string, number>): Record<string, string> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, `[[${value}]]`]));
}

/** The anchor of the threads and streams that a test runs on. */
export const oneThread = { common_threads_streams: '[{ threads: 0, streams: 0 }]' };

/** The fields that all three libraries have alike, by type. */
const sharedFields = {
  'c_char*64': 'function category=nightly',
  c_char: "transA='*' transB='*'",
  c_int64: 'lda ldb ldc ldd stride_a stride_b stride_c stride_d',
  c_int32: 'iters=10 cold_iters=2 algo=0 pad=4096 norm_check=0 unit_check=1 timing=0',
  c_double: 'alpha=1 beta=0',
};

const dictionaryLists = [
  ...['arguments', 'transA_transB', 'alpha_beta', 'alphai_betai', 'incx_incy', 'matrix_size'],
  ...['precision', { function: 'precision' }, 'threads_streams'],
];

/** The text of a common file. */
export function renderCommon({ enums, aliases, fields, anchors }: Common): string {
  const declared = [...Object.entries(sharedFields), ...Object.entries(fields)].flatMap(
    ([type, words]) => words.match(/\S+/g)?.map((word) => [type, ...word.split('=')]) ?? [],
  );
  const datatypes = Object.entries(enums).map(([name, attr]) => ({ [name]: { attr } }));
  return [
    `Datatypes: ${JSON.stringify([...datatypes, aliases])}`,
    `Arguments: ${JSON.stringify(declared.map(([type, name = '']) => ({ [name]: type })))}`,
    `Dictionary lists to expand: ${JSON.stringify(dictionaryLists)}`,
    'Defaults:',
    ...declared.flatMap(([, name, usual]) => (usual ? `  ${name}: ${usual}` : [])),
    'Common anchors:',
    ...Object.entries(anchors).map(([name, yaml]) => `  - &${name} ${yaml}`),
  ].join('\n');
}
