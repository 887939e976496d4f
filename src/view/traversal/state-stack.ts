import { fail } from '../../base/errors.js';
import type { AttributeChange } from '../../scene/styles/settings.js';
import { State } from './state.js';

/** The maximum number of states that pushes and nested groups may save at once. */
const MAX_STACK_DEPTH = 2 ** 20;

/**
 * The state stack of a traversal. Each group that is not inline opens a scope. A pop inside a scope cannot restore a
 * state from outside it, and closing the scope discards any unmatched pushes.
 */
export class StateStack {
  top: State;
  /** The entries above `#depth` are kept for reuse. */
  readonly #states: State[];
  #depth = 0;
  /** The depth at which the innermost scope began. */
  #scopeDepth = 0;

  constructor(initial: State) {
    this.top = initial;
    this.#states = [initial];
  }

  restart(initial: State): void {
    this.#states[0] = this.top = initial;
    this.#depth = this.#scopeDepth = 0;
  }

  /** Whether the innermost scope has a push that has not been popped. */
  get hasUnmatchedPush(): boolean {
    return this.#depth > this.#scopeDepth;
  }

  push(): void {
    if (this.#depth === MAX_STACK_DEPTH) {
      fail('limit-exceeded', 'View', `pushes and groups are nested more than ${MAX_STACK_DEPTH} deep`);
    }
    this.top = this.#copyAboveTop(this.top);
    this.#depth++;
  }

  pop(): void {
    if (this.#depth === this.#scopeDepth) fail('stack-underflow', 'Pop', 'there is no Push for it to match');
    this.top = this.#states[--this.#depth];
  }

  /** Opens the scope of a group, and returns the value to pass to `closeScope`. */
  openScope(): number {
    this.push();
    const outerScopeDepth = this.#scopeDepth;
    this.#scopeDepth = this.#depth;
    return outerScopeDepth;
  }

  closeScope(outerScopeDepth: number): void {
    this.#depth = this.#scopeDepth - 1;
    this.top = this.#states[this.#depth];
    this.#scopeDepth = outerScopeDepth;
  }

  /** Returns a state with a change applied, without pushing it. The result is valid until the next call or push. */
  withAttributes(state: State, change: AttributeChange): State {
    return this.#copyAboveTop(state).apply(change);
  }

  #copyAboveTop(state: State): State {
    return (this.#states[this.#depth + 1] ??= new State(state.renderState)).assign(state);
  }
}
