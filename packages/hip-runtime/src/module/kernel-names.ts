// Finds a kernel by the name that a programmer would write.
import type { DeclaredKernel } from './driver.js';

/** One spelling for `&f<a, b>`, `f< a,b >` and `::f<a,b>`. */
export function normalName(name: string): string {
  const spaced = name.replace(/\s+/g, ' ').replace(/ ?([^\w ]) ?/g, '$1');
  return spaced.trim().replace(/^&?(::)?/, '');
}

/** `text` without the bracketed part that it ends with, if any. */
function withoutLast(text: string, open: string, close: string): string {
  let depth = 0;
  for (let at = text.length - 1; at >= 0; at--) {
    depth += Number(text[at] === close) - Number(text[at] === open);
    if (depth === 0) return text[at] === open ? text.slice(0, at) : text;
  }
  return text;
}

/** A kernel's names, from the whole declaration down to its bare identifier. */
function namesOf({ name }: DeclaredKernel): string[] {
  const whole = normalName(name.replaceAll('(anonymous namespace)::', ''));
  const qualified = withoutLast(whole, '(', ')');
  const template = withoutLast(qualified, '<', '>');
  const scope = template.lastIndexOf(':') + 1;
  return [whole, qualified, qualified.slice(scope), template, template.slice(scope)];
}

/** The kernels that `name` fits most closely. */
export function kernelsNamed(kernels: readonly DeclaredKernel[], name: string): DeclaredKernel[] {
  const wanted = normalName(name);
  const ranks = kernels.map((kernel) => namesOf(kernel).indexOf(wanted));
  const best = Math.min(...ranks.filter((rank) => rank >= 0));
  return kernels.filter((_, at) => ranks[at] === best);
}
