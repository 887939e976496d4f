const MAX_STEPS = 500;

/** Steps of one run that come within this many milliseconds of each other are undone together. */
const RUN_PAUSE = 1000;

/** Undo and redo. Shapes never change, so a step is just the value that came before it. */
export class History<State> {
  readonly #past: State[] = [];
  #future: State[] = [];
  #present: State;
  #last: { run: string | undefined; time: number } | null = null;

  constructor(start: State) {
    this.#present = start;
  }

  get present(): State {
    return this.#present;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Takes a step. Quick steps that name the same `run`, as those of a held key do, count as one. */
  record(state: State, run?: string): void {
    const time = performance.now();
    const continues = run !== undefined && run === this.#last?.run && time - this.#last.time < RUN_PAUSE;
    if (!continues) this.#past.push(this.#present);
    if (this.#past.length > MAX_STEPS) this.#past.shift();
    this.#present = state;
    this.#future = [];
    this.#last = { run, time };
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.#present);
    this.#present = state;
    this.#last = null;
  }
}
