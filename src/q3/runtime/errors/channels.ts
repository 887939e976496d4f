/** The error manager's state: one channel each for errors, warnings and notices. */
import type { Ref } from '../../types/index.js';

type Handler = (first: number, latest: number, reference: never) => void;

/** Stores the first and the latest code posted since the channel was last read, and notifies the program's handler. */
export class Channel {
  message = '';
  #first = 0;
  #latest = 0;
  #wasRead = false;
  #handler: Handler | null = null;
  #reference: unknown = 0;
  #isHandling = false;

  register(handler: Handler | null, reference: unknown): void {
    this.#handler = handler;
    this.#reference = reference;
  }

  post(code: number, message: string): void {
    this.clearIfRead();
    this.#first ||= code;
    this.#latest = code;
    this.message = message;
    // The handler is not re-entered, because one whose own calls fail would recurse forever.
    if (!this.#handler || this.#isHandling) return;
    this.#isHandling = true;
    try {
      this.#handler(this.#first, code, this.#reference as never);
    } catch (error) {
      console.error(error);
    }
    this.#isHandling = false;
  }

  /**
   * Returns the latest code. The channel is only cleared by the next call outside the error manager, so consecutive
   * reads agree.
   */
  read(first?: Ref<number> | null): number {
    if (typeof first === 'object' && first !== null) Reflect.set(first, 'value', this.#first);
    this.#wasRead = true;
    return this.#latest;
  }

  clearIfRead(): void {
    if (!this.#wasRead) return;
    this.#wasRead = false;
    this.#first = this.#latest = 0;
    this.message = '';
  }
}

export const ERRORS = /* @__PURE__ */ new Channel();
export const WARNINGS = /* @__PURE__ */ new Channel();
export const NOTICES = /* @__PURE__ */ new Channel();
