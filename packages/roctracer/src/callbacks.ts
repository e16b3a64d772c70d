// Callbacks on entry to and exit from the calls of this thread.
import { addon, EVERY_OPERATION } from './addon.js';
import { checkFunction, domainCode } from './arguments.js';
import { badArgument } from './errors.js';
import { type Annotation, Decoder } from './format/decoder.js';
import { nameOf, nativeCode, type Op } from './operations.js';
import type { BlasCallRecord, HipCallRecord } from './records.js';
import { runCallback } from './user-code.js';

/** The domains that have calls. Operations on the device have only records. */
export const callbackDomains = ['hip_api', 'blas', 'roctx'] as const;

/** One of `callbackDomains`. */
export type CallbackDomain = (typeof callbackDomains)[number];

/**
 * A call, as far as it has come: on entry it has no status or duration yet. A call of roctx has
 * only the phase `enter`.
 */
export type CallbackData<D extends CallbackDomain = CallbackDomain> = Extract<
  HipCallRecord | BlasCallRecord | Annotation,
  { domain: D }
> & { phase: 'enter' | 'exit' };

/** Runs in the middle of the traced call. `op` is the function's name. */
export type Callback<D extends CallbackDomain = CallbackDomain> = (
  domain: D,
  op: string,
  data: CallbackData<D>,
) => void;

/** A domain's callback, and the operations that have another or none. */
interface Registration {
  all: Callback | undefined;
  exceptions: Map<string, Callback | undefined>;
}

const registered = new Map<CallbackDomain, Registration>();
let decoder: Decoder | undefined;

function hear(exit: boolean, block: Buffer): void {
  for (const entry of decoder?.entries(block) ?? []) {
    if (entry.domain === 'hip_ops') continue;
    const { domain, name } = entry;
    const { all, exceptions } = registered.get(domain) ?? {};
    const callback = exceptions?.has(name) ? exceptions.get(name) : all;
    const phase = exit ? ('exit' as const) : ('enter' as const);
    if (callback) runCallback(callback, domain, name, Object.assign(entry, { phase }));
  }
}

/** Sets or removes the callback of an operation, or of all the domain's. */
function register(
  fn: string,
  domain: CallbackDomain,
  which: { op: Op } | 'all',
  callback?: Callback,
): void {
  const code = domainCode(fn, domain);
  if (!callbackDomains.includes(domain)) {
    throw badArgument(fn, 'domain', 'have calls (record it in a pool)', domain, 'bad_domain');
  }
  const name = which === 'all' ? undefined : nameOf(fn, domain, which.op);
  if (!decoder) {
    addon().setListener(hear);
    decoder = new Decoder();
  }
  if (name === undefined || !registered.has(domain)) {
    registered.set(domain, { all: name ? undefined : callback, exceptions: new Map() });
  }
  if (name !== undefined) registered.get(domain)?.exceptions.set(name, callback);
  const operation = name === undefined ? EVERY_OPERATION : nativeCode(domain, name);
  addon().listen(code, operation, callback !== undefined);
}

/** Calls back for each of this thread's calls of one function. It replaces an earlier callback. */
export function enableOpCallback<D extends CallbackDomain>(
  domain: D,
  op: Op,
  callback: Callback<D>,
): void {
  const fn = 'enableOpCallback';
  register(fn, domain, { op }, checkFunction(fn, 'callback', callback as unknown as Callback));
}

/** Calls back for each of this thread's calls in a domain. */
export function enableDomainCallback<D extends CallbackDomain>(
  domain: D,
  callback: Callback<D>,
): void {
  const fn = 'enableDomainCallback';
  register(fn, domain, 'all', checkFunction(fn, 'callback', callback as unknown as Callback));
}

/** Calls back for each of this thread's calls in every domain. */
export function enableCallback(callback: Callback): void {
  checkFunction('enableCallback', 'callback', callback);
  for (const domain of callbackDomains) register('enableCallback', domain, 'all', callback);
}

/** Removes the callback of one function. */
export function disableOpCallback(domain: CallbackDomain, op: Op): void {
  register('disableOpCallback', domain, { op });
}

/** Removes the callbacks of a domain. */
export function disableDomainCallback(domain: CallbackDomain): void {
  register('disableDomainCallback', domain, 'all');
}

/** Removes all of this thread's callbacks. */
export function disableCallback(): void {
  for (const domain of callbackDomains) register('disableCallback', domain, 'all');
}
