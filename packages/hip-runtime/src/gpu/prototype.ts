// How a binding states a C function. The same statement makes the call and is checked against the
// vendor's header.

/** A platform with a vendor's libraries. */
export type Vendor = 'amd' | 'nvidia';

/**
 * A C function, as in `hipMalloc(&ptr, long)`. It returns a status unless a type precedes it.
 *
 * | type | in C |
 * | --- | --- |
 * | `short`, `int`, `long` | an integer of 16, 32 or 64 bits |
 * | `enum`, `enum:name` | any enum, or that one |
 * | `ptr` | any pointer or handle: an address or a TypedArray |
 * | `f32*`, `void**` | a pointer to that element type, or to a list of such pointers |
 * | `str`, `strs` | a string, a list of strings |
 * | `&int`, `&float` | a pointer to a result, which the call returns in place of its status |
 * | `int=0` | an argument that is always the same, and is left out of the call |
 */
export type Prototype = string;

/** An enumerator or another constant expression of a header, and its value. */
export type Constant = readonly [name: string, value: number];

/** The parts of a prototype. */
export function parsePrototype(prototype: Prototype) {
  const [, returns = 'enum', symbol, list] = /^(?:(\S+) )?(\w+)\((.*)\)$/.exec(prototype) ?? [];
  if (!symbol) throw new Error(`not a prototype: ${prototype}`);
  const parameters = (list ? list.split(', ') : []).map((parameter) => {
    const [type = '', fixed] = parameter.split('=');
    return { type, fixed: fixed === undefined ? undefined : Number(fixed) };
  });
  return { returns, symbol, parameters };
}
