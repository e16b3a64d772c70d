// The page is built from nodes, never from markup, so that a name from the trace stays text.
type Attributes = Record<string, string | number>;
type Child = Node | string;

function filled<E extends Element>(node: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function section(id: string, title: string, hint: string, ...body: Child[]): HTMLElement {
  const heading = html('header', {}, html('h2', {}, title), html('p', {}, hint));
  return html('section', { id }, heading, ...body);
}

/** A table row. Its cells from `firstNumber` on are set to the right. */
export function tableRow(tag: 'td' | 'th', firstNumber: number, cells: Child[]): HTMLElement {
  const cell = (child: Child, i: number) =>
    html(tag, i >= firstNumber ? { class: 'number' } : {}, child);
  return html('tr', {}, ...cells.map(cell));
}
