/** The error manager's state: one channel each for errors, warnings and notices. */
import type { Ref } from '../../types/index.js';

type Handler = (first: number, latest: number, reference: never) => void;

/** The contents of one channel in one session. */
export class ChannelState {
  message = '';
  first = 0;
  latest = 0;
  wasRead = false;
  handler: Handler | null = null;
  reference: unknown = 0;
  isHandling = false;
}

/** This is false only if no channel is waiting to be cleared, so that most calls test one flag instead of three. */
let mayNeedClearing = false;

/** Stores the first and the latest code posted since the channel was last read, and notifies the program's handler. */
export class Channel {
  #state = new ChannelState();

  get message(): string {
    return this.#state.message;
  }

  register(handler: Handler | null, reference: unknown): void {
    this.#state.handler = handler;
    this.#state.reference = reference;
  }

  post(code: number, message: string): void {
    const state = this.#state;
    this.clearIfRead();
    state.first ||= code;
    state.latest = code;
    state.message = message;
    const { handler } = state;
    // The handler is not re-entered, because one whose own calls fail would recurse forever.
    if (!handler || state.isHandling) return;
    state.isHandling = true;
    try {
      handler(state.first, code, state.reference as never);
    } catch (error) {
      console.error(error);
    }
    state.isHandling = false;
  }

  /**
   * Returns the latest code. The channel is only cleared by the next call outside the error manager, so consecutive
   * reads agree.
   */
  read(first?: Ref<number> | null): number {
    const state = this.#state;
    if (typeof first === 'object' && first !== null) Reflect.set(first, 'value', state.first);
    state.wasRead = mayNeedClearing = true;
    return state.latest;
  }

  clearIfRead(): void {
    const state = this.#state;
    if (!state.wasRead) return;
    state.wasRead = false;
    state.first = state.latest = 0;
    state.message = '';
  }

  /** Installs the contents of another session, and returns those that they replace. */
  exchange(next: ChannelState): ChannelState {
    const previous = this.#state;
    this.#state = next;
    mayNeedClearing = true;
    return previous;
  }
}

export const ERRORS = /* @__PURE__ */ new Channel();
export const WARNINGS = /* @__PURE__ */ new Channel();
export const NOTICES = /* @__PURE__ */ new Channel();

function clearChannels(): void {
  mayNeedClearing = false;
  for (const channel of [ERRORS, WARNINGS, NOTICES]) channel.clearIfRead();
}

/** Clears the channels that the program has read. Every call outside the error manager starts with this. */
export function clearReadChannels(): void {
  if (mayNeedClearing) clearChannels();
}
