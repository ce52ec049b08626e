type Child = Node | string | undefined | false;
type Attributes = Record<string, string | number | undefined>;

/** Builds an element. Strings become text nodes, so nothing that a user wrote is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes?: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag];
export function element(tag: string, attributes?: Attributes, ...children: Child[]): HTMLElement;
export function element(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) created.setAttribute(name, String(value));
  created.append(...children.filter((child) => child !== undefined && child !== false));
  return created;
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return element('div', { class: className }, ...children);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', { 'aria-label': title }, element('h2', {}, title), ...children);
}

/** Names and values in two columns. */
export function figureRows(figures: [name: string, value: string][]): HTMLElement[] {
  return figures.flatMap(([name, value]) => [element('dt', {}, name), element('dd', { 'data-name': name }, value)]);
}

export function slider(label: string, onInput: (value: number) => void): HTMLInputElement {
  // The toolkit has no slider.
  const input = element('input', { type: 'range', min: 0, max: 1, step: 0.01, 'aria-label': label });
  input.addEventListener('input', () => onInput(input.valueAsNumber));
  return input;
}

export function onResize(target: Element, react: () => void): void {
  // Resizing something inside the observer's own callback is reported as an error.
  new ResizeObserver(() => requestAnimationFrame(react)).observe(target);
}

/** Calls `react` with each position of a pointer that is pressed on `target`, as shares of its width and height. */
export function onDrag(target: HTMLElement, react: (x: number, y: number) => void): void {
  const report = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = target.getBoundingClientRect();
    react((clientX - left) / width, (clientY - top) / height);
  };
  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || event.shiftKey) return;
    target.setPointerCapture(event.pointerId);
    report(event);
  });
  target.addEventListener('pointermove', (event) => target.hasPointerCapture(event.pointerId) && report(event));
}

/** The direction of an arrow key, with up and right positive. */
export function arrowOf({ key }: KeyboardEvent): [number, number] | undefined {
  const arrows: Record<string, [number, number]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, 1],
    ArrowDown: [0, -1],
  };
  return arrows[key];
}
