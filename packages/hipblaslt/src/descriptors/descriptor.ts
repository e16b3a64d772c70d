// What all descriptors share: a table of attributes becomes checked properties and C's functions.
import { inspect } from 'node:util';
import { interop } from '@rocjs/hip-runtime';
import { type Check, checkObject, oneOf } from '../checks.js';
import { badArgument, HipblasltError } from '../errors.js';
import { log } from '../logging.js';

/** A descriptor whose attributes are `A`. Each is a property, and is checked when it is set. */
export type Descriptor<A> = A & Disposable;

/** The functions of one kind of descriptor. */
export interface DescriptorKind<A> {
  /** Checks `initial`, and then applies the user's options. */
  create(
    initial: Partial<Record<keyof A, unknown>>,
    options: Partial<A> | undefined,
  ): Descriptor<A>;
  /** The attributes of a live descriptor. A later change replaces this object, and leaves it be. */
  read(caller: string, name: string, descriptor: unknown): Readonly<A>;
  destroy(descriptor: Descriptor<A>): void;
  set<K extends keyof A>(descriptor: Descriptor<A>, attribute: K, value: A[K]): void;
  get<K extends keyof A>(descriptor: Descriptor<A>, attribute: K): A[K];
}

/** `prefix` starts the names of the kind's functions, as in `matrixLayoutCreate`. */
export function descriptorKind<A extends object>(
  prefix: string,
  checks: { [K in keyof A]: Check<A[K]> },
): DescriptorKind<A> {
  const names = Object.keys(checks) as (keyof A & string)[];
  const checkName = oneOf(names);

  class Instance {
    #values: A | undefined;

    constructor(values: A) {
      this.#values = values;
      // A misspelt attribute is then an error, not a new property.
      Object.preventExtensions(this);
    }

    static read(caller: string, name: string, value: unknown): A {
      if (typeof value !== 'object' || value === null || !(#values in value)) {
        throw badArgument(caller, name, `come from ${prefix}Create()`, value);
      }
      if (value.#values) return value.#values;
      const message = `${caller}: ${name} must come from ${prefix}Create(), got one that was destroyed`;
      throw new HipblasltError('invalid_value', message);
    }

    static write(caller: string, target: unknown, attribute: unknown, value: unknown): void {
      const values = Instance.read(caller, 'descriptor', target);
      const name = checkName(caller, 'attribute', attribute);
      log.api?.(caller, `${name}=${interop.describe(value)}`);
      (target as Instance).#values = { ...values, [name]: checks[name](caller, name, value) };
    }

    [Symbol.dispose](): void {
      this.#values = undefined;
    }

    [inspect.custom](): unknown {
      return this.#values ? { ...this.#values } : `${prefix} (destroyed)`;
    }
  }

  const { read, write } = Instance;
  for (const name of names) {
    Object.defineProperty(Instance.prototype, name, {
      enumerable: true,
      get() {
        return read(prefix, 'descriptor', this)[name];
      },
      set(value) {
        write(prefix, this, name, value);
      },
    });
  }

  return {
    read,
    create(initial, options = {}) {
      const caller = `${prefix}Create`;
      const given = Object.entries(checkObject(caller, 'options', options));
      const checked = names.map((name) => [name, checks[name](caller, name, initial[name])]);
      const values = Object.fromEntries(checked) as A;
      log.api?.(caller, names.map((name) => `${name}=${interop.describe(values[name])}`).join(' '));
      const descriptor = new Instance(values);
      for (const [name, value] of given) {
        if (value !== undefined) write(caller, descriptor, name, value);
      }
      return descriptor as unknown as Descriptor<A>;
    },
    destroy(descriptor) {
      read(`${prefix}Destroy`, 'descriptor', descriptor);
      log.api?.(`${prefix}Destroy`, '');
      descriptor[Symbol.dispose]();
    },
    set: (descriptor, attribute, value) =>
      write(`${prefix}SetAttribute`, descriptor, attribute, value),
    get(descriptor, attribute) {
      const caller = `${prefix}GetAttribute`;
      const values = read(caller, 'descriptor', descriptor);
      checkName(caller, 'attribute', attribute);
      return values[attribute];
    },
  };
}
