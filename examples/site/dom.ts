/** Building elements. Strings always become text, never markup. */

/** What an element can hold: a node, text, or a control. */
export type Child = Node | string | { readonly element: Element };

/** `true` sets an attribute with no value; `false` and `undefined` leave it out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** Adds children to an element, and returns it. */
export function append<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.append(...children.map((child) => (typeof child === 'object' && 'element' in child ? child.element : child)));
  return parent;
}

/** Makes an HTML element: `element('a', { href }, 'Manual')`. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? '' : String(value));
  }
  return append(made, ...children);
}

/** The element of the page that a selector names. */
export function find<Found extends Element = HTMLElement>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}
