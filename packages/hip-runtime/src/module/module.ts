import { inspect } from 'node:util';
import { badArgument, checkChoice } from '../arguments.js';
import { describe, label } from '../describe.js';
import { DeviceArray } from '../device-array.js';
import { check, driver } from '../driver.js';
import { ELEMENT_TYPES, type ElementType, elementBytes } from '../element-types.js';
import { HipError } from '../errors.js';
import { malloc } from '../memory.js';
import { RELEASED, Resource, requireResource } from '../resource.js';
import { memcpy } from '../transfer.js';
import { type DeclaredKernel, NOT_FOUND } from './driver.js';
import { Kernel, type Signature } from './kernel.js';
import { kernelsNamed, normalName } from './kernel-names.js';
import { checkSignature, completed, mismatch, naturalSignature } from './signature.js';

/** A module's variable, in the place of an allocation. It keeps the module from being collected. */
class VariableMemory extends Resource {
  readonly kind = 'device';
  readonly buffer = undefined;

  constructor(
    readonly module: Resource,
    address: number,
    readonly bytes: number,
  ) {
    super(() => address);
  }

  override release(): void {
    this.handle = RELEASED;
  }
}

/** What a module has from the compiler. */
export interface Origin {
  code: Uint8Array;
  log: string;
  /** Each name expression, and the symbol that is exported for it. */
  aliases: readonly (readonly [expression: string, symbol: string])[];
}

function checkName(fn: string, name: unknown): string {
  if (typeof name === 'string' && name !== '' && !name.includes('\0')) return name;
  throw badArgument(fn, 'name', 'a C++ name', name);
}

let resourceOf: (value: unknown) => Resource | undefined;

/** Loaded kernels and their variables. It is made by `compile`, `moduleLoad` or `moduleLoadData`. */
export class Module implements Disposable {
  readonly #resource: Resource;
  readonly #aliases: ReadonlyMap<string, string>;
  readonly #variables = new Map<number, VariableMemory>();

  /** The code object, which `moduleLoadData` loads again without a compiler. */
  readonly code: Uint8Array;
  /** The compiler's warnings. */
  readonly log: string;

  static {
    resourceOf = (value) =>
      typeof value === 'object' && value !== null && #resource in value
        ? value.#resource
        : undefined;
  }

  /** @internal */
  constructor(resource: Resource, origin: Origin) {
    requireResource(resource, 'Module', 'compile');
    this.#resource = resource;
    this.#aliases = new Map(origin.aliases.map(([name, symbol]) => [normalName(name), symbol]));
    this.code = origin.code;
    this.log = origin.log;
    label(this, () => (resource.handle === RELEASED ? 'an unloaded Module' : 'a Module'));
  }

  /**
   * A kernel, by its C++ name, a name expression or the linker's name. `signature` must agree with
   * its declaration, and chooses among overloads. Left out, it is taken from the declaration.
   */
  getFunction<const S extends Signature = Signature>(name: string, signature?: S): Kernel<S> {
    const fn = 'getFunction';
    const types = signature === undefined ? undefined : checkSignature(fn, signature);
    const named = this.#kernelsNamed(fn, checkName(fn, name)).map((one) => completed(one, types));
    const faults = named.map((kernel) => types && mismatch(kernel, types));
    const fitting = named.filter((_, at) => !faults[at]);
    const exact = fitting.filter((kernel) => `${naturalSignature(kernel)}` === `${types}`);
    const [kernel, rival] = exact.length > 0 ? exact : fitting;
    if (!kernel) throw new HipError('invalid_value', `${fn}: ${faults.join('; ')}`);
    if (rival) {
      const choices = fitting.map((one) => one.name).join('; ');
      throw new HipError('invalid_value', `${fn}: '${name}' could be any of ${choices}`);
    }
    return new Kernel(
      this.#resource,
      kernel,
      (types ?? naturalSignature(kernel)) as Signature as S,
    );
  }

  /**
   * A `__device__`, `__constant__` or `__managed__` variable, as a device array of `type` (default
   * bytes) that is good until the module is unloaded. A `const` one comes as a copy.
   */
  getGlobal<T extends ElementType = 'u8'>(name: string, type: T = 'u8' as T): DeviceArray<T> {
    const fn = 'getGlobal';
    const width = elementBytes(checkChoice(fn, 'type', type, ELEMENT_TYPES));
    const symbol = this.#symbolFor(checkName(fn, name));
    const found = driver().moduleGetVariable(liveHandle(fn, this), symbol);
    if (found === NOT_FOUND) {
      const hint = 'one in a namespace must be listed in nameExpressions';
      throw new HipError('not_found', `${fn}: no device variable is named '${name}' (${hint})`);
    }
    const { address, bytes, readOnly } = check(fn, found);
    if (bytes % width !== 0) {
      throw badArgument(fn, 'type', `one whose size divides the ${bytes} bytes of ${name}`, type);
    }
    let allocation = this.#variables.get(address);
    if (allocation?.handle !== address) {
      allocation = new VariableMemory(this.#resource, address, bytes);
      this.#variables.set(address, allocation);
    }
    const array = new DeviceArray({ allocation, type, byteOffset: 0, length: bytes / width });
    if (!readOnly) return array;
    const copy = malloc(type, array.length);
    memcpy(copy, array);
    return copy;
  }

  /** Unloads the module, unless that has been done. */
  [Symbol.dispose](): void {
    for (const variable of this.#variables.values()) variable.release();
    this.#resource.release();
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }

  #symbolFor(name: string): string {
    return this.#aliases.get(normalName(name)) ?? name;
  }

  #kernelsNamed(fn: string, name: string): DeclaredKernel[] {
    const handle = liveHandle(fn, this);
    const all = driver().moduleKernels(handle);
    const symbol = this.#symbolFor(name);
    let named = symbol === name ? kernelsNamed(all, name) : [];
    // The runtime knows no C++ names, and asking it for one would be a failed call in a trace.
    if (named.length === 0) {
      const linked = driver().moduleGetFunction(handle, symbol);
      named = all.filter((kernel) => kernel.handle === linked);
    }
    if (named.length > 0) return named;
    const has = all.length > 0 ? all.map((kernel) => kernel.name).join('; ') : 'none';
    const hint = name.includes('<')
      ? '. To instantiate a template, list it in nameExpressions'
      : '';
    const message = `${fn}: no kernel is named '${name}'; the module has ${has}${hint}`;
    throw new HipError('not_found', message);
  }
}

function liveHandle(fn: string, module: unknown): number {
  const handle = resourceOf(module)?.handle ?? RELEASED;
  if (handle !== RELEASED) return handle;
  throw badArgument(fn, 'module', 'a loaded Module', module, 'invalid_handle');
}

/** Unloads a module without waiting. Work that is already queued still runs. */
export function moduleUnload(module: Module): void {
  liveHandle('moduleUnload', module);
  module[Symbol.dispose]();
}

/** `module.getFunction`, under its C name. */
export function moduleGetFunction<const S extends Signature = Signature>(
  module: Module,
  name: string,
  signature?: S,
): Kernel<S> {
  liveHandle('moduleGetFunction', module);
  return module.getFunction(name, signature);
}

/** `module.getGlobal`, under its C name. */
export function moduleGetGlobal<T extends ElementType = 'u8'>(
  module: Module,
  name: string,
  type?: T,
): DeviceArray<T> {
  liveHandle('moduleGetGlobal', module);
  return module.getGlobal(name, type);
}
