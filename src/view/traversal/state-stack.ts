import { fail } from '../../base/errors.js';
import type { AttributeChange } from '../../scene/styles/settings.js';
import { State } from './state.js';

/** The most states that may be saved at once, by pushes and by groups inside groups. */
const MAX_STACK_DEPTH = 2 ** 20;

/** The saved states of a traversal. A group's scope cannot be popped from inside, and drops any pushes left open. */
export class StateStack {
  top: State;
  readonly #states: State[];
  #depth = 0;
  #floor = 0;

  constructor(initial: State) {
    this.#states = [(this.top = initial)];
  }

  restart(initial: State): void {
    this.#states[0] = this.top = initial;
    this.#depth = this.#floor = 0;
  }

  push(): void {
    if (this.#depth === MAX_STACK_DEPTH) {
      fail('limit-exceeded', 'View', `pushes and groups are nested more than ${MAX_STACK_DEPTH} deep`);
    }
    this.top = this.#above();
    this.#depth++;
  }

  pop(): void {
    if (this.#depth === this.#floor) fail('stack-underflow', 'Pop', 'there is no Push for it to match');
    this.top = this.#states[--this.#depth];
  }

  /** Begins the scope of a group, and returns what `close` needs. */
  open(): number {
    this.push();
    const scope = this.#floor;
    this.#floor = this.#depth;
    return scope;
  }

  close(scope: number): void {
    this.top = this.#states[(this.#depth = this.#floor - 1)];
    this.#floor = scope;
  }

  /** The present state with a change, which is good until the next call. The stack is left as it was. */
  peek(change: AttributeChange): State {
    return this.#above().apply(change);
  }

  #above(): State {
    return (this.#states[this.#depth + 1] ??= new State(this.top.renderState)).assign(this.top);
  }
}
