// The part of oneDNN's C API that a product needs.
import koffi from 'koffi';
import type { Shared } from './fortran-abi.js';

// The constants of dnnl_types.h.
const dataTypes = { bf16: 2, f32: 3, i32: 4, i8: 5, u8: 6 };
const roles = { source: 1, destination: 17, weights: 33 };
const queries = { implementation: 8, weights: 131 };
const [cpuEngine, inOrder, anyFormat, unimplemented, inference] = [1, 1, 1, 3, 96];

export type DataType = keyof typeof dataTypes;

/** One of oneDNN's objects. */
export type Pointer = unknown;

/** oneDNN on the CPU. What it makes lives until `release`. */
export class Dnnl {
  readonly #shared: Shared;
  readonly #engine: Pointer;
  readonly #stream: Pointer;
  #made: [kind: string, object: Pointer][] = [];

  constructor(shared: Shared) {
    this.#shared = shared;
    this.#engine = this.#create('engine_create', 'int, size_t', cpuEngine, 0);
    this.#stream = this.#create('stream_create', 'void *, uint32_t', this.#engine, inOrder);
  }

  /** A tensor's layout. Without strides, the primitive chooses it. */
  layout(type: DataType, sizes: number[], strides?: number[]): Pointer {
    const dims = (list: number[]) => BigInt64Array.from(list, BigInt);
    const head = [sizes.length, dims(sizes), dataTypes[type]];
    return strides
      ? this.#create(
          'memory_desc_create_with_strides',
          'int, void *, int, void *',
          ...head,
          dims(strides),
        )
      : this.#create('memory_desc_create_with_tag', 'int, void *, int, int', ...head, anyFormat);
  }

  /** Memory in an array, or else of oneDNN's own. */
  memory(layout: Pointer, array?: ArrayBufferView): Pointer {
    const types = `void *, void *, ${array ? 'void *' : 'intptr_t'}`;
    return this.#own(
      'memory',
      this.#create('memory_create', types, layout, this.#engine, array ?? -1),
    );
  }

  /** Plans a product, or gives undefined if this CPU has only the reference code for it, or none. */
  plan(kind: 'matmul' | 'inner_product', source: Pointer, weights: Pointer, destination: Pointer) {
    const rest = [source, weights, null, destination, null];
    const pointers = rest.map(() => 'void *');
    const descriptor =
      kind === 'matmul'
        ? this.#create('matmul_primitive_desc_create', `void *, ${pointers}`, this.#engine, ...rest)
        : this.#create(
            'inner_product_forward_primitive_desc_create',
            `void *, int, ${pointers}`,
            this.#engine,
            inference,
            ...rest,
          );
    if (!descriptor) return undefined;
    const name = [''];
    const query = this.#shared.func(
      'int dnnl_primitive_desc_query(void *, int, int, _Out_ const char **)',
    );
    query(descriptor, queries.implementation, 0, name);
    if (name[0]?.startsWith('ref')) return undefined;
    const layoutOf = this.#shared.func('void *dnnl_primitive_desc_query_md(void *, int, int)');
    const chosen: Pointer = layoutOf(descriptor, queries.weights, 0);
    return { descriptor, name: `${kind} ${name[0]}`, weights: chosen };
  }

  /** Plans a copy from one layout and type to another. */
  planReorder(from: Pointer, to: Pointer): Pointer {
    const args = [from, this.#engine, to, this.#engine, null];
    return this.#create('reorder_primitive_desc_create', String(args.map(() => 'void *')), ...args);
  }

  /** A function that runs a plan. On the CPU, with OpenMP, the work is done when it returns. */
  runner(descriptor: Pointer, memories: Partial<Record<keyof typeof roles, Pointer>>): () => void {
    const primitive = this.#own(
      'primitive',
      this.#create('primitive_create', 'void *', descriptor),
    );
    const list = BigUint64Array.from(
      Object.entries(memories).flatMap(([role, memory]) => [
        BigInt(roles[role as keyof typeof roles]),
        koffi.address(memory),
      ]),
    );
    const execute = this.#shared.func('int dnnl_primitive_execute(void *, void *, int, void *)');
    const [stream, count] = [this.#stream, list.length / 2];
    return () => {
      const status = execute(primitive, stream, count, list);
      if (status !== 0) throw new Error(`dnnl_primitive_execute failed with status ${status}`);
    };
  }

  /** Frees the memories and primitives. Layouts and plans are too small to matter. */
  release(): void {
    for (const [kind, object] of this.#made) {
      this.#shared.func(`int dnnl_${kind}_destroy(void *)`)(object);
    }
    this.#made = [];
  }

  #own(kind: string, object: Pointer): Pointer {
    this.#made.push([kind, object]);
    return object;
  }

  #create(name: string, types: string, ...args: unknown[]): Pointer {
    const made = [null];
    const status = this.#shared.func(`int dnnl_${name}(_Out_ void **, ${types})`)(made, ...args);
    if (status === unimplemented) return undefined;
    if (status !== 0) throw new Error(`dnnl_${name} failed with status ${status}`);
    return made[0];
  }
}
