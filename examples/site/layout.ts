/** The parts of a panel that take no input. */
import { formatNumber } from './controls.js';
import { element, type Child } from './dom.js';

/** A titled stack of controls. */
export const section = (title: string, ...children: Child[]): HTMLElement =>
  element('section', { class: 'group' }, element('h2', {}, title), ...children);

/** Buttons, toggles or fields side by side. They wrap. */
export const row = (...children: Child[]): HTMLElement => element('div', { class: 'row' }, ...children);

/** A line or two of quiet explanation. */
export const note = (...children: Child[]): HTMLElement => element('p', { class: 'note' }, ...children);

/** Labelled figures. */
export interface Readouts<Key extends string> {
  readonly element: HTMLElement;
  /** Shows the values that it has a label for, and ignores the rest. */
  show(values: Partial<Record<Key, number | string>>): void;
}

/** Figures with a label for each key. In a stage they lie over its foot. Each has its key in `data-readout`. */
export function readouts<Key extends string>(labels: Record<Key, string>): Readouts<Key> {
  const cells = (Object.keys(labels) as Key[]).map((key) => ({
    key,
    cell: element('dd', { 'data-readout': key }, '–'),
  }));
  const pairs = cells.map(({ key, cell }) => element('div', {}, element('dt', {}, labels[key]), cell));
  return {
    element: element('dl', { class: 'readouts' }, ...pairs),
    show(values) {
      for (const { key, cell } of cells) {
        const value: number | string | undefined = values[key];
        if (value !== undefined) cell.textContent = typeof value === 'number' ? formatNumber(value) : value;
      }
    },
  };
}

/** A place for a message. It takes no room while it is empty, and screen readers announce it. */
export interface Notice {
  readonly element: HTMLElement;
  show(text: string): void;
  /** Shows why something failed: an error's message, or text. */
  fail(reason: unknown): void;
  clear(): void;
}

/** Makes a {@link Notice}. In a stage it lies over the top. */
export function notice(): Notice {
  const line = element('p', { class: 'notice', role: 'status' });
  const write = (text: string, isError = false): void => {
    line.textContent = text;
    line.classList.toggle('error', isError);
  };
  return {
    element: line,
    show: (text) => write(text),
    fail: (reason) => write(reason instanceof Error ? reason.message : String(reason), true),
    clear: () => write(''),
  };
}
