import { checkSize, oneOf } from '../checks.js';
import { type Descriptor, descriptorKind } from './descriptor.js';

/** How algorithms are searched for. */
export interface MatmulPreferenceAttributes {
  /** `'heuristic'`, the default, estimates. `'measure'` times a problem that is not yet tuned. */
  searchMode: 'heuristic' | 'measure';
  /** Default 0. No algorithm of the CPU device needs a workspace. */
  maxWorkspaceBytes: number;
}

/** A preference descriptor. */
export type MatmulPreference = Descriptor<MatmulPreferenceAttributes>;

export const preferences = descriptorKind<MatmulPreferenceAttributes>('matmulPreference', {
  searchMode: oneOf(['heuristic', 'measure']),
  maxWorkspaceBytes: checkSize,
});

/** Makes the preferences of a heuristic query. */
export function matmulPreferenceCreate(
  options?: Partial<MatmulPreferenceAttributes>,
): MatmulPreference {
  return preferences.create({ searchMode: 'heuristic', maxWorkspaceBytes: 0 }, options);
}

/** Destroys a preference descriptor. Queued work that was given it is not affected. */
export const matmulPreferenceDestroy = preferences.destroy;

/** Sets an attribute of a preference descriptor, as assigning to its property does. */
export const matmulPreferenceSetAttribute = preferences.set;

/** Reads an attribute of a preference descriptor, as its property does. */
export const matmulPreferenceGetAttribute = preferences.get;
