// Draws plausible arguments from shapes. Handles and the like come from calls that return them.
import type { Dice } from './dice.js';
import { ruin } from './hostile.js';
import type { Callable, Shape } from './shapes.js';
import { announce, expectTyped, tolerate } from './trial.js';

/** What the types do not tell about a library. */
export interface Hints {
  /** Makes an object of this name, where random arguments seldom would. */
  makers: Record<string, (dice: Dice, side: number) => unknown>;
  /** Changes the arguments of this function just before it is called. */
  amend: Record<string, (values: unknown[]) => void>;
}

/** Virtual memory comes in these. */
const pageBytes = 4096;

function namesIn(shape: Shape): string[] {
  if (shape.kind === 'union') return shape.members.flatMap(namesIn);
  if (shape.kind === 'array') return namesIn(shape.element);
  if (shape.kind === 'typed') return [shape.name];
  return 'names' in shape ? shape.names : [];
}

/** The objects that calls have made since the last `forget`. */
export class World {
  readonly #objects = new Map<string, unknown[]>();
  readonly #producers = new Map<string, Callable[]>();
  /** Some objects are known by a number. */
  #ids: number[] = [];
  /** Most sizes of a call are this one, so that they often agree with each other. */
  #side = 4;

  constructor(
    callables: Callable[],
    private readonly modules: Record<string, Record<string, unknown>>,
    private readonly hints: Hints,
  ) {
    for (const callable of callables) {
      for (const name of namesIn(callable.returns)) {
        this.#producers.set(name, [...(this.#producers.get(name) ?? []), callable]);
      }
    }
  }

  /** Destroys all objects, and starts again with another size. */
  forget(side: number): void {
    this.#side = side;
    this.#ids = [];
    for (const objects of this.#objects.values()) ruin(objects);
    this.#objects.clear();
  }

  #keep(names: string[], value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    // Memory that is never touched costs nothing, but a later call might fill it.
    if ('length' in value && (value.length as number) > 2 ** 20) {
      ruin(value);
      return;
    }
    for (const name of names) this.#objects.set(name, [...(this.#objects.get(name) ?? []), value]);
  }

  /** Calls with these arguments, and keeps what comes back. */
  call({ entry, name, style, returns }: Callable, values: unknown[]): unknown {
    this.hints.amend[name]?.(values);
    announce(name, values);
    const path = name.split('.');
    const find = (from: unknown, key: string) => (from as Record<string, unknown>)[key];
    const self = style === 'method' ? values[0] : undefined;
    const target = self ? find(self, path[1] as string) : path.reduce(find, this.modules[entry]);
    const result =
      style === 'constructor'
        ? Reflect.construct(target as () => void, values)
        : Reflect.apply(target as () => void, self, values.slice(self ? 1 : 0));
    const keep = (made: unknown) => {
      if (typeof made === 'number' && /create|start/i.test(name)) this.#ids.push(made);
      for (const each of Array.isArray(made) ? made.slice(0, 4) : [made]) {
        this.#keep(ArrayBuffer.isView(each) ? [each.constructor.name] : namesIn(returns), each);
      }
    };
    return result instanceof Promise ? result.then(keep) : keep(result);
  }

  /** A call with plausible arguments, which the library may still refuse. */
  stir(callable: Callable, dice: Dice, depth = 0): void {
    const values = callable.parameters.map((shape) => this.draw(shape, dice, depth));
    if (callable.style === 'method' && !values[0]) return;
    tolerate(() => {
      const result = this.call(callable, values);
      if (result instanceof Promise) result.catch(expectTyped);
    });
  }

  /** One of the latest objects of a name, or a new one. */
  #obtain(name: string, dice: Dice, depth: number): unknown {
    const known = () => this.#objects.get(name) ?? [];
    const [maker, producers] = [this.hints.makers[name], this.#producers.get(name)];
    const wanted = known().length + (known().length === 0 || dice.oneIn(4) ? 1 : 0);
    for (let tries = 0; known().length < wanted && tries < 6 - 2 * depth; tries++) {
      if (maker && tries === 0) tolerate(() => this.#keep([name], maker(dice, this.#side)));
      else if (producers) this.stir(dice.pick(producers), dice, depth + 1);
    }
    return known().length > 0 ? dice.pick(known().slice(-3)) : undefined;
  }

  #choose(members: Shape[], dice: Dice): Shape {
    const usual = members.find(
      (each) => each.kind === 'constant' && [undefined, 'f32'].includes(each.value as string),
    );
    return usual && dice.below(3) > 0 ? usual : dice.pick(members);
  }

  draw(shape: Shape, dice: Dice, depth = 0): unknown {
    const inner = (each: Shape) => this.draw(each, dice, depth);
    const side = this.#side;
    switch (shape.kind) {
      case 'constant':
        return shape.value;
      case 'number':
        if (this.#ids.length > 0 && dice.oneIn(2)) return dice.pick(this.#ids.slice(-2));
        return dice.pick([side, side, side, side, 0, 0, 1, 1, 2, 16, 64, pageBytes]);
      case 'bigint':
        return BigInt(dice.below(3));
      case 'string':
        return dice.pick(['idle', 'name']);
      case 'function':
        return () => {};
      case 'anything':
        return dice.pick([side, 'idle', true, undefined]);
      case 'typed':
        // Pinned and symmetric memory look like any other array.
        if (dice.oneIn(3)) {
          const made = this.#obtain(shape.name, dice, depth);
          if (made) return made;
        }
        return Reflect.construct(Reflect.get(globalThis, shape.name), [
          dice.pick([side, side * side, 256]),
        ]);
      case 'union':
        return inner(this.#choose(shape.members, dice));
      case 'tuple':
        return shape.members.map(inner);
      case 'array':
        return Array.from({ length: dice.pick([0, 1, 2, side]) }, () => inner(shape.element));
      case 'instance':
        return this.#obtain(shape.names[0] as string, dice, depth);
      case 'record': {
        const [name] = shape.names;
        const made = name && dice.below(4) > 0 && this.#obtain(name, dice, depth);
        if (made) return made;
        const fields = Object.entries(shape.fields).map(([key, each]) => [key, inner(each)]);
        const record = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
        if (!('shape' in record && 'data' in record)) return record;
        const data = Float32Array.from({ length: side * side }, (_, i) => +(i % (side + 1) === 0));
        return { data, shape: [side, side] };
      }
    }
  }
}
