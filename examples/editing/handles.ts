/** Things to grab on a picture. A set of them is one stop for the Tab key. */
import type { Point2D } from 'qd3d/nurbs';
import { element } from '../site/index.js';
import { gap } from './press.js';

/** A handle, at a place in pixels. */
export interface Handle extends Point2D {
  /** What a screen reader calls it. */
  readonly label: string;
  readonly color?: string;
}

/** What {@link createHandles} is made with. */
export interface HandleOptions {
  /** The class that gives them their look. */
  kind: string;
  /** An arrow key was pressed. `by` is in pixels: 4, or 24 with Shift, or 1 with Alt. */
  onNudge: (by: Point2D) => void;
  /** The next or the previous one was asked for, by a bracket or a Page key. */
  onStep?: (by: 1 | -1) => void;
  onDelete?: () => void;
}

const ARROWS: Partial<Record<string, Point2D>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const STEPS: Partial<Record<string, 1 | -1>> = { '[': -1, PageUp: -1, ']': 1, PageDown: 1 };

/** The index of the place nearest to `to`, or −1 if none is within reach. In a tie the `favorite` wins. */
export function nearest(places: readonly Point2D[], to: Point2D, reach: number, favorite = -1): number {
  const gaps = places.map((place, i) => gap(place, to) - (i === favorite ? 0.5 : 0));
  const least = Math.min(...gaps);
  return least <= reach ? gaps.indexOf(least) : -1;
}

/** Adds a set of handles to `parent`. The focus follows the selected one. */
export function createHandles(parent: HTMLElement, { kind, onNudge, onStep, onDelete }: HandleOptions) {
  const layer = element('div', { class: `handles ${kind}` });
  const made: HTMLElement[] = [];
  let shown: readonly Handle[] = [];
  let current = -1;
  let wantsFocus = false;
  parent.append(layer);

  layer.addEventListener('keydown', (event) => {
    const [arrow, step] = [ARROWS[event.key], STEPS[event.key]];
    const size = event.shiftKey ? 24 : event.altKey ? 1 : 4;
    if (event.ctrlKey || event.metaKey) return;
    if (arrow) onNudge({ x: arrow.x * size, y: arrow.y * size });
    else if (step && onStep) onStep(step);
    else if ((event.key === 'Delete' || event.key === 'Backspace') && onDelete) onDelete();
    else return;
    event.preventDefault();
  });

  return {
    show(handles: readonly Handle[], selected: number): void {
      wantsFocus ||= layer.contains(document.activeElement);
      [shown, current] = [handles, selected];
      for (const spare of made.splice(handles.length)) spare.remove();
      handles.forEach(({ x, y, label, color = '' }, i) => {
        made[i] ??= layer.appendChild(element('div', { role: 'application', 'aria-roledescription': 'handle' }));
        made[i].className = i === selected ? 'handle selected' : 'handle';
        made[i].tabIndex = i === selected ? 0 : -1;
        made[i].ariaLabel = label;
        Object.assign(made[i].style, { left: `${x}px`, top: `${y}px`, color });
      });
      if (wantsFocus) made[selected]?.focus({ preventScroll: true });
      wantsFocus = false;
    },
    /** The index of the handle that a press at this place means, or −1. */
    at: (place: Point2D, reach: number): number => nearest(shown, place, reach, current),
    /** Gives the keyboard to whichever is selected when they are next shown. */
    focus: (): void => void (wantsFocus = true),
  };
}

/** See {@link createHandles}. */
export type Handles = ReturnType<typeof createHandles>;
