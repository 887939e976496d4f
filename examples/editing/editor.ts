/** The one way in which an editor's work changes: checked, recorded for undo, and stored. */
import { toEuclidean, type Curve, type Surface, type WeightedPoint } from 'qd3d/nurbs';
import { notice, type Notice } from '../site/index.js';
import { History } from './history.js';
import { checkShape, clamp } from './limits.js';
import { createStore, type Store } from './storage.js';

/** What is being edited. It never changes, and it survives JSON. */
export interface Work<Shape extends Curve | Surface = Curve | Surface> {
  readonly name: string;
  readonly shape: Shape;
}

/** What an {@link Editor} is made with. */
export interface EditorOptions<State extends Work> {
  /** Names its place in storage. */
  key: string;
  start: State;
  /** The control point that is selected at first. */
  selected: number;
  maxPoints: number;
  /** Makes work of what JSON left of it, or throws. */
  revive: (stored: State) => State;
}

/** Gives the fields that an edit replaces, or throws an error that says why it cannot be made. */
export type Change<State> = (base: State) => Partial<State>;

/** Options of {@link Editor.apply}. */
export interface EditOptions {
  /** Where to explain a refusal. By default that is over the picture. */
  at?: Notice;
  /** See {@link History.record}. */
  run?: string;
}

/**
 * Holds the work. A drag is any number of previews, each made from the work as it was before the drag, and a commit.
 *
 * @example
 * editor.apply(({ shape }) => ({ shape: insertKnot(shape, 0.5) }));
 */
export class Editor<State extends Work> {
  /** For the page to put over its picture. */
  readonly message = notice();
  readonly store: Store<State>;
  readonly history: History<State>;
  readonly #options: EditorOptions<State>;
  readonly #listeners: (() => void)[] = [];
  #draft: State | null = null;
  #lastSaid: Notice | null = null;
  #selected: number;

  constructor(options: EditorOptions<State>) {
    this.#options = options;
    this.#selected = options.selected;
    this.store = createStore(options.key, (stored: State) => this.#check(options.revive(stored)));
    this.history = new History(this.#load() ?? options.start);
    // Another tab's edit is a step like any other, so neither tab silently overwrites the other.
    this.store.onChange(() => {
      const work = this.#load();
      if (!work || !this.#isNew(work)) return;
      this.history.record(work);
      this.notify();
    });
  }

  /** The work as it is to be shown, in the middle of a drag too. */
  get work(): State {
    return this.#draft ?? this.history.present;
  }

  get isPreviewing(): boolean {
    return this.#draft !== null;
  }

  /** The index of the selected control point. It is always legal, whatever has become of the shape since it was set. */
  get selected(): number {
    return Math.min(this.#selected, this.work.shape.controlPoints.length - 1);
  }

  set selected(index: number) {
    this.#selected = clamp(Math.round(index), 0, this.work.shape.controlPoints.length - 1);
    this.notify();
  }

  get selectedPoint(): WeightedPoint {
    return toEuclidean(this.work.shape.controlPoints[this.selected]);
  }

  /** Selects the next or the previous point, and goes round at the ends. */
  step(by: number): void {
    const count = this.work.shape.controlPoints.length;
    this.selected = (this.selected + by + count) % count;
  }

  /** Calls `listener` now, and after every change of the work or the selection. */
  watch(listener: () => void): void {
    this.#listeners.push(listener);
    listener();
  }

  /** Calls the listeners. */
  notify(): void {
    for (const listener of this.#listeners) listener();
  }

  /** Shows a change without recording it. If it is illegal, the last legal one stays and the reason is shown. */
  preview(change: Change<State>, at = this.message): boolean {
    const base = this.history.present;
    let isLegal = true;
    this.clearMessages();
    try {
      this.#draft = this.#check({ ...base, ...change(base) });
    } catch (error) {
      isLegal = false;
      (this.#lastSaid = at).fail(error);
    }
    this.notify();
    return isLegal;
  }

  /** Makes the preview a step. */
  commit(run?: string): void {
    if (this.#draft && this.#isNew(this.#draft)) {
      this.history.record(this.#draft, run);
      this.store.save(this.#draft);
    }
    this.cancel();
  }

  /** Drops the preview. */
  cancel(): void {
    this.#draft = null;
    this.notify();
  }

  /** A whole edit. It says whether it was legal. */
  apply(change: Change<State>, { at, run }: EditOptions = {}): boolean {
    const isLegal = this.preview(change, at);
    this.commit(run);
    return isLegal;
  }

  /** Goes back to the work that a first visit has. */
  reset(): void {
    this.apply(() => this.#options.start);
  }

  travel(direction: 'undo' | 'redo'): void {
    if (this.#draft) return;
    this.clearMessages();
    this.history[direction]();
    this.store.save(this.work);
    this.notify();
  }

  /** Shows a remark until the next edit. */
  say(text: string, at = this.message): void {
    (this.#lastSaid = at).show(text);
  }

  clearMessages(): void {
    this.message.clear();
    this.#lastSaid?.clear();
    this.#lastSaid = null;
  }

  #load(): State | null {
    const found = this.store.load();
    if (!(found instanceof Error)) return found;
    this.message.fail(found);
    return null;
  }

  #check(work: State): State {
    if (typeof work.name !== 'string') throw new Error('Its name is not text.');
    checkShape(work.shape, this.#options.maxPoints);
    return work;
  }

  #isNew(work: State): boolean {
    return JSON.stringify(work) !== JSON.stringify(this.history.present);
  }
}
