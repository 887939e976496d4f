import { button } from '../site/index.js';
import type { Editor, Work } from './editor.js';
import { svg } from './svg.js';

const ARROWS = {
  undo: 'M6 3 2.5 6.5 6 10M3 6.5h7a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10 3 3.5 3.5L10 10m3-3.5H6a3.5 3.5 0 0 0 0 7h3',
};

/** Undo and Redo buttons. It also gives the page the usual keys for them. */
export function undoButtons<State extends Work>(editor: Editor<State>): HTMLButtonElement[] {
  const make = (direction: 'undo' | 'redo', label: string, keys: string): HTMLButtonElement => {
    const made = button('', () => editor.travel(direction), { title: `${label} (${keys})` });
    made.ariaLabel = label;
    made.classList.add('icon');
    made.append(svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ARROWS[direction] })));
    return made;
  };
  const [undo, redo] = [make('undo', 'Undo', 'Ctrl+Z'), make('redo', 'Redo', 'Ctrl+Shift+Z')];
  editor.watch(() => {
    undo.disabled = !editor.history.canUndo;
    redo.disabled = !editor.history.canRedo;
  });

  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    const field = event.target instanceof HTMLInputElement ? event.target : null;
    if (field?.type === 'text') return;
    event.preventDefault();
    // A number field commits when it is left, and shows a new value only while it is.
    field?.blur();
    editor.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    field?.focus();
  });
  return [undo, redo];
}
