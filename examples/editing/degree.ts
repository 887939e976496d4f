import { element, slider, type Control } from '../site/index.js';
import type { Change, Editor, Work } from './editor.js';
import { MAX_DEGREE } from './limits.js';

/** A slider that offers only the degrees that a number of control points allows. */
export function degreeSlider<State extends Work>(
  editor: Editor<State>,
  label: string,
  edit: (degree: number) => Change<State>,
) {
  const holder = element('div');
  let control: Control<number> | undefined;
  let highest = 0;
  return {
    element: holder,
    show(degree: number, numPoints: number): void {
      const max = Math.min(numPoints - 1, MAX_DEGREE);
      if (!control || max !== highest) {
        highest = max;
        control = slider({
          label,
          min: 1,
          max: Math.max(max, 2),
          step: 1,
          value: degree,
          format: (value) => `${value} of ${max}`,
          onInput: (value) => editor.preview(edit(value)),
          onCommit: () => editor.commit(),
        });
        control.disabled = max === 1;
        holder.replaceChildren(control.element);
      }
      control.value = degree;
    },
  };
}
