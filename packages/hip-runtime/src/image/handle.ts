import { inspect } from 'node:util';
import { badArgument } from '../arguments.js';
import { describe, label } from '../describe.js';
import { RELEASED, type Resource, requireResource } from '../resource.js';

/** Each class, with the function that makes one. */
const FACTORIES = {
  HipArray: 'mallocArray',
  MipmappedArray: 'mallocMipmappedArray',
  TextureObject: 'createTextureObject',
  SurfaceObject: 'createSurfaceObject',
} as const;

export type Kind = keyof typeof FACTORIES;

/** What a handle hides. A level of a mipmap has a number of its own and its mipmap's resource. */
export interface State {
  readonly kind: Kind;
  readonly resource: Resource;
  readonly handle: number;
}

let stateOf: (value: unknown) => State | undefined;

/** What arrays, mipmaps, textures and surfaces have in common. */
export abstract class ImageHandle<S extends State = State> implements Disposable {
  readonly #state: S;

  static {
    stateOf = (value) =>
      typeof value === 'object' && value !== null && #state in value ? value.#state : undefined;
  }

  /** @internal */
  constructor(kind: Kind, state: Omit<S, 'kind'>) {
    requireResource(state?.resource, kind, FACTORIES[kind]);
    this.#state = { ...state, kind } as S;
    label(this, () => `a ${state.resource.handle === RELEASED ? 'destroyed ' : ''}${kind}`);
  }

  /** Destroys it, unless that has been done. A level of a mipmap owns nothing to destroy. */
  [Symbol.dispose](): void {
    const { resource, handle } = this.#state;
    if (resource.handle === handle) resource.release();
  }

  [inspect.custom](): string {
    return `[${describe(this)}]`;
  }
}

/** The state of a genuine object of that kind which has not been destroyed. Runs no user code. */
export function findLive(value: unknown, kind: Kind): State | undefined {
  const state = stateOf(value);
  return state?.kind === kind && state.resource.handle !== RELEASED ? state : undefined;
}

/** As `findLive`, for an argument of `fn`. */
export function live<S extends State>(fn: string, name: string, value: unknown, kind: Kind): S {
  const state = findLive(value, kind);
  if (state) return state as S;
  throw badArgument(fn, name, `a live ${kind}`, value, 'invalid_handle');
}
