import type { Family } from '../data.js';
import { html } from './dom.js';

const hues: Readonly<Record<Family, number>> = {
  roctx: 268,
  'API call': 38,
  BLAS: 205,
  kernel: 140,
  copy: 2,
  'host function': 75,
};

/** A shade of the family's colour. The key picks it, so that neighbours differ. */
export function colour(family: Family, key = ''): string {
  let hash = 0;
  for (const character of key) hash = Math.imul(hash + character.charCodeAt(0), 0x9e3779b1) >>> 8;
  const [turn, light] = key ? [(hash % 41) - 20, 64 + ((hash >>> 10) % 19)] : [0, 70];
  return `hsl(${hues[family] + turn} 64% ${light}%)`;
}

/** The family's name, after a square of its colour. */
export function badge(family: Family): HTMLElement {
  return html(
    'span',
    { class: 'badge' },
    html('i', { style: `background:${colour(family)}` }),
    family,
  );
}
