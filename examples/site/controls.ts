/** Labelled inputs. Setting a control's `value` from code shows it, and does not call `onInput`. */
import { element } from './dom.js';

/** An input, with the element to put on the page. */
export interface Control<Value> {
  readonly element: HTMLElement;
  value: Value;
  disabled: boolean;
}

/** What every control is made with. */
export interface ControlOptions<Value> {
  label: string;
  value: Value;
  /** Called for each change that the user makes, also in the middle of a drag. */
  onInput?: (value: Value) => void;
  /** Called when a change is complete: the moment to record a step for undo. */
  onCommit?: (value: Value) => void;
}

interface Binding<Value> {
  readonly input: HTMLElement & { disabled: boolean };
  read(): Value;
  show(value: Value): void;
}

function bind<Value>(root: HTMLElement, options: ControlOptions<Value>, { input, read, show }: Binding<Value>) {
  let current = options.value;
  const control: Control<Value> = {
    element: root,
    get value() {
      return current;
    },
    set value(value) {
      show((current = value));
    },
    get disabled() {
      return input.disabled;
    },
    set disabled(disabled) {
      input.disabled = disabled;
    },
  };
  show(current);
  input.addEventListener('input', () => {
    control.value = read();
    options.onInput?.(current);
  });
  input.addEventListener('change', () => options.onCommit?.(current));
  return control;
}

/** A number with at most `digits` significant digits, and no trailing zeros. */
export const formatNumber = (value: number, digits = 3): string =>
  value.toLocaleString('en', Number.isInteger(value) ? {} : { maximumSignificantDigits: digits });

/** What a {@link slider} is made with. */
export interface SliderOptions extends ControlOptions<number> {
  min: number;
  max: number;
  /** By default there are 100 steps. */
  step?: number;
  /** Equal distances are equal ratios. Values have two significant digits, and `step` is not used. */
  logarithmic?: boolean;
  format?: (value: number) => string;
}

/** A slider that shows its value. */
export function slider(options: SliderOptions): Control<number> {
  const { label, min, max, step = (max - min) / 100, logarithmic, format = formatNumber } = options;
  const span = Math.log(max / min);
  const range = logarithmic ? { min: 0, max: 60, step: 1 } : { min, max, step };
  const input = element('input', { type: 'range', 'aria-label': label, ...range });
  const shown = element('span', { class: 'value', 'aria-hidden': 'true' });
  const read = (): number =>
    logarithmic ? Number((min * Math.exp((span * input.valueAsNumber) / 60)).toPrecision(2)) : input.valueAsNumber;
  return bind(element('label', { class: 'slider' }, element('span', {}, label), shown, input), options, {
    input,
    read,
    show(value) {
      if (value !== read()) input.valueAsNumber = logarithmic ? (60 * Math.log(value / min)) / span : value;
      input.ariaValueText = shown.textContent = format(value);
      input.style.setProperty('--filled', `${(100 * (input.valueAsNumber - range.min)) / (range.max - range.min)}%`);
    },
  });
}

/** A check box. */
export function toggle(options: ControlOptions<boolean>): Control<boolean> {
  const input = element('input', { type: 'checkbox' });
  return bind(element('label', { class: 'toggle' }, input, options.label), options, {
    input,
    read: () => input.checked,
    show: (value) => (input.checked = value),
  });
}

/** What a {@link choice} or a {@link menu} is made with. */
export interface ChoiceOptions<Value extends string> extends ControlOptions<NoInfer<Value>> {
  /** The text for each value. */
  options: Record<Value, string>;
}

let choices = 0;

/** One of a few values, all in sight, as a row of buttons that wraps. */
export function choice<Value extends string>(options: ChoiceOptions<Value>): Control<Value> {
  const name = `choice-${++choices}`;
  const texts = Object.entries<string>(options.options);
  const radios = texts.map(([value]) => element('input', { type: 'radio', name, value }));
  const labels = radios.map((radio, i) => element('label', {}, radio, texts[i][1]));
  const legend = element('legend', {}, options.label);
  const input = element('fieldset', { class: 'choice' }, legend, element('div', {}, ...labels));
  return bind<Value>(input, options, {
    input,
    read: () => radios.find((radio) => radio.checked)?.value as Value,
    show: (value) => radios.forEach((radio) => (radio.checked = radio.value === value)),
  });
}

/** One of many values, in a drop-down list. */
export function menu<Value extends string>(options: ChoiceOptions<Value>): Control<Value> {
  const items = Object.entries<string>(options.options).map(([value, text]) => element('option', { value }, text));
  const input = element('select', { 'aria-label': options.label }, ...items);
  return bind<Value>(element('label', { class: 'field' }, element('span', {}, options.label), input), options, {
    input,
    read: () => input.value as Value,
    show: (value) => (input.value = value),
  });
}

/** A box for typing a number. Text that is no number leaves the value as it was; any other rule is the caller's. */
export function numberField(options: ControlOptions<number> & { step?: number }): Control<number> {
  const input = element('input', { type: 'number', step: options.step ?? 'any' });
  const write = (value: number): string => (input.value = String(Number(value.toPrecision(6))));
  const control = bind(element('label', { class: 'field' }, element('span', {}, options.label), input), options, {
    input,
    read: (): number => (Number.isFinite(input.valueAsNumber) ? input.valueAsNumber : control.value),
    // Rewriting the text would get in the way of typing.
    show: (value) => document.activeElement === input || write(value),
  });
  input.addEventListener('blur', () => write(control.value));
  return control;
}

/** A button. A page has at most one `primary` button. */
export function button(label: string, onClick: () => void, { primary = false, title = '' } = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', class: primary && 'primary', title: title || undefined }, label);
  made.addEventListener('click', () => onClick());
  return made;
}
