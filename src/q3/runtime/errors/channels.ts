/** The three channels on which calls report: errors, warnings and notices. */
import type { Ref } from '../../types/index.js';

type Handler = (first: number, latest: number, reference: never) => void;

/** Keeps the first and the latest code since it was last read. */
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
    // A handler whose own calls fail would otherwise never return.
    if (!this.#handler || this.#isHandling) return;
    this.#isHandling = true;
    try {
      this.#handler(this.#first, code, this.#reference as never);
    } catch (error) {
      console.error(error);
    }
    this.#isHandling = false;
  }

  /** Gives the latest code. The channel clears at the next call outside the error manager, so two reads agree. */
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
