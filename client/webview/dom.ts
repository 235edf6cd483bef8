// The pages make their elements only here. A string becomes a text node, so nothing from the source is read as markup.

type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Child = Node | string | false | undefined;

function filled<Made extends Element>(element: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, [label]);
  element.addEventListener('click', onClick);
  return element;
}

export function setChildren(parent: Element, children: readonly Child[]): void {
  parent.replaceChildren();
  filled(parent, {}, children);
}

/** Makes one of the items the stop of the Tab key, so that the others are reached by arrow keys alone. */
export function setTabStop(items: readonly Element[], stop: Element | undefined): void {
  for (const item of items) item.setAttribute('tabindex', item === stop ? '0' : '-1');
}

export function hasModifier({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return altKey || ctrlKey || metaKey;
}
