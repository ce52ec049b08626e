// The toolkit is deprecated upstream, so this is the only module that knows of it.
import * as toolkit from '@vscode/webview-ui-toolkit';
import { watch, type Signal } from '../signal';
import { element } from './dom';

toolkit
  .provideVSCodeDesignSystem()
  .register(
    toolkit.vsCodeButton(),
    toolkit.vsCodeCheckbox(),
    toolkit.vsCodeDropdown(),
    toolkit.vsCodeOption(),
    toolkit.vsCodePanels(),
    toolkit.vsCodePanelTab(),
    toolkit.vsCodePanelView(),
    toolkit.vsCodeProgressRing(),
    toolkit.vsCodeTextField(),
  );

/** A value that a control shows and changes. */
export interface Bound<Value> extends Pick<Signal<Value>, 'listen' | 'set'> {
  readonly value: Value;
}

export function fieldOf<Group, Key extends keyof Group>(signal: Signal<Group>, key: Key): Bound<Group[Key]> {
  return {
    get value() {
      return signal.value[key];
    },
    set: (value) => signal.value[key] === value || signal.set({ ...signal.value, [key]: value }),
    listen: (listener) => signal.listen(listener),
  };
}

export function button(
  text: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' | 'icon' = 'secondary',
  label?: string,
): HTMLElement {
  const created = element('vscode-button', { appearance, 'aria-label': label, title: label }, text);
  created.addEventListener('click', onClick);
  return created;
}

/** A checkbox that nothing else changes, for rows that are built anew. */
export function plainCheckbox(
  text: string,
  isChecked: boolean,
  onChange: (isChecked: boolean) => void,
  label?: string,
): HTMLElement & { checked: boolean } {
  const created = element(
    'vscode-checkbox',
    { checked: isChecked ? '' : undefined, 'aria-label': label },
    text,
  ) as toolkit.Checkbox;
  if (label) queueMicrotask(() => created.setAttribute('aria-label', label));
  created.addEventListener('change', () => created.checked !== isChecked && onChange((isChecked = created.checked)));
  return created;
}

export function checkbox(text: string, bound: Bound<boolean>): HTMLElement {
  const created = plainCheckbox(text, bound.value, (isChecked) => bound.set(isChecked));
  bound.listen(() => (created.checked = bound.value));
  return created;
}

/** A labelled dropdown that nothing else changes. */
export function plainDropdown<Value>(
  label: string,
  options: [Value, string][],
  value: Value,
  onChange: (value: Value) => void,
): HTMLElement {
  const items = options.map(([option, text], index) =>
    element('vscode-option', { value: index, selected: option === value ? '' : undefined }, text),
  );
  const created = element('vscode-dropdown', { 'aria-label': label, position: 'below' }, ...items) as toolkit.Dropdown;
  created.addEventListener('change', () => onChange(options[created.selectedIndex][0]));
  return element('label', { class: 'field' }, element('span', {}, label), created);
}

export function dropdown<Value>(label: string, options: [Value, string][], bound: Bound<Value>): HTMLElement {
  const field = plainDropdown(label, options, bound.value, (value) => bound.set(value));
  bound.listen(
    () =>
      ((field.lastChild as toolkit.Dropdown).selectedIndex = options.findIndex(([option]) => option === bound.value)),
  );
  return field;
}

/** A field for one number. Text that is no number is marked, and changes nothing. */
export function numberField(
  label: string,
  parse: (text: string) => number,
  onChange: (value: number) => void,
): HTMLElement & { show(text: string): void } {
  const created = element(
    'vscode-text-field',
    { class: 'number' },
    element('span', { class: 'unseen' }, label),
  ) as toolkit.TextField;
  const mark = (isInvalid: boolean): void => {
    created.setAttribute('aria-invalid', String(isInvalid));
    created.title = isInvalid ? 'Type a number.' : '';
  };
  created.addEventListener('change', () => {
    const value = parse(created.value);
    mark(Number.isNaN(value));
    if (!Number.isNaN(value)) onChange(value);
  });
  return Object.assign(created, { show: (text: string) => ((created.value = text), mark(false)) });
}

export function progressRing(): HTMLElement {
  return element('vscode-progress-ring');
}

export function tabs<Id extends string>(
  pages: { id: Id; title: string; content: HTMLElement }[],
  active: Bound<Id | undefined>,
): HTMLElement {
  const created = element(
    'vscode-panels',
    { 'aria-label': 'Views', activeid: `tab-${active.value ?? pages[0].id}` },
    ...pages.map(({ id, title }) => element('vscode-panel-tab', { id: `tab-${id}` }, title)),
    ...pages.map(({ id, content }) => element('vscode-panel-view', { id: `view-${id}` }, content)),
  ) as toolkit.Panels;
  created.addEventListener('change', ({ target }) => {
    if (target === created && active.value) active.set(created.activeid.slice('tab-'.length) as Id);
  });
  watch([active], () => active.value && (created.activeid = `tab-${active.value}`));
  return created;
}
