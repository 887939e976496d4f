/** Turns the calls of `qd3d/q3` into the imports of one running program. */
// eslint-disable-next-line no-restricted-imports -- The bridge offers exactly what the entry point exports.
import * as q3 from '../../q3.js';
import { SESSION } from '../../q3/runtime/calls/wrappers.js';
import { clearReadChannels, ERRORS, NOTICES, WARNINGS } from '../../q3/runtime/errors/channels.js';
import { describeError } from '../../q3/runtime/errors/failure.js';
import { createSession, exchangeSession, type Session } from '../../q3/runtime/session.js';
import type { Description, Signature } from '../interface/description.js';
import { argumentOf } from './arguments.js';
import { Callbacks } from './callbacks.js';
import { Codecs } from './codecs.js';
import { fieldCodec } from './fields.js';
import { Handles } from './handles.js';
import { Loans } from './loans.js';
import { Memory, type ProgramExports } from './memory.js';
import { specialize, type Call } from './special-calls.js';

/** A function that a module imports. */
export type Import = (...raw: number[]) => number | undefined;

/** The number of returned strings that stay valid. A program may pass this many to one `printf`. */
const KEPT_STRINGS = 32;

function callNamed(name: string): Call | null {
  const found: unknown = q3[name as keyof typeof q3];
  return typeof found === 'function' ? (found as Call) : null;
}

/** The bridge whose session is the current one. */
let active: Bridge | null = null;

export class Bridge {
  readonly memory: Memory = new Memory(() => this.#loans.renewViews());
  readonly #loans = new Loans(this.memory);
  readonly handles = new Handles(this.memory, (object) => this.#loans.forget(object));
  readonly #callbacks = new Callbacks(this.memory, this.handles);
  readonly #codecs: Codecs;
  readonly #returnedStrings: number[] = [];
  /** The program's session while it is not active, and otherwise the one that it has replaced. */
  #otherSession: Session;
  /** The number of calls in progress. */
  #depth = 0;
  #currentCall = '';

  constructor(
    private readonly description: Description,
    files: q3.TQ3FileSystem,
  ) {
    this.#codecs = new Codecs(description, fieldCodec, this.memory, this.handles);
    this.#otherSession = createSession(files);
  }

  /** Whether the library is running one of the program's callbacks, in which the program cannot be suspended. */
  get isInCallback(): boolean {
    return this.#depth > 0;
  }

  attach(exports: ProgramExports): void {
    this.memory.attach(exports);
    this.#callbacks.table = exports.__indirect_function_table;
  }

  /** Makes the program's session the current one, and prepares to read its memory. */
  activate(): void {
    this.memory.refresh();
    if (active === this) return;
    active?.deactivate();
    this.#otherSession = exchangeSession(this.#otherSession);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    active = this;
  }

  /** Gives the library back to the page. It must be called whenever the program is suspended. */
  deactivate(): void {
    if (active !== this) return;
    this.#otherSession = exchangeSession(this.#otherSession);
    active = null;
  }

  /** Reports each error with the name of its call, until the program registers a handler. */
  reportErrors(report: (message: string) => void): void {
    this.activate();
    ERRORS.register(() => report(`${this.#currentCall}: ${ERRORS.message.replace(`${this.#currentCall}: `, '')}`), 0);
    this.deactivate();
  }

  /** Frees all that the program has left, without running any more of its code. */
  dispose(): void {
    this.activate();
    this.#callbacks.halt ??= { cause: null };
    for (const channel of [ERRORS, WARNINGS, NOTICES]) channel.register(null, 0);
    while (SESSION.depth > 0) q3.Q3Exit();
    this.deactivate();
  }

  /** Returns the import for a call of `qd3d/q3`, or `null` if there is none. `replacement` is called in its place. */
  bindCall(name: string, replacement?: Call): Import | null {
    if (!Object.hasOwn(this.description.calls, name)) return null;
    const call = replacement ?? callNamed(name);
    return call && this.bind(name, this.description.calls[name], specialize(name, call, this.memory, this.#loans));
  }

  /** Returns an import that converts its arguments for `call`. If that fails, it posts an error as the call would. */
  bind(name: string, signature: Signature, call: Call): Import {
    const { parameters, result } = signature;
    const converters = parameters.map((parameter) => argumentOf(this.#codecs, this.#callbacks, parameter, parameters));
    const outputs = converters.flatMap(({ write }, index) => (write ? [{ write, index }] : []));
    const convertResult = this.#resultConverter(signature);
    const failure = result.kind === 'number' && result.name === 'TQ3ViewStatus' ? q3.kQ3ViewStatusError : 0;
    const { temporaries } = this.#callbacks;
    return (...raw) => {
      this.activate();
      if (this.#depth++ === 0) this.handles.sweepIfDue();
      this.#currentCall = name;
      const temporaryCount = temporaries.length;
      let returned: number;
      try {
        const args = new Array<never>(converters.length);
        for (let i = 0; i < args.length; i++) args[i] = converters[i].read(raw[i], raw) as never;
        const value = call(...args);
        for (const { write, index } of outputs) if (raw[index] !== 0) write(raw[index], args[index], raw);
        returned = convertResult(value, raw);
      } catch (error) {
        this.#postFailure(error);
        returned = failure;
      }
      this.#depth--;
      if (this.#callbacks.halt) throw this.#callbacks.halt.cause;
      while (temporaries.length > temporaryCount) this.memory.free(temporaries.pop() as number);
      return returned;
    };
  }

  #postFailure(error: unknown): void {
    // The program's own `malloc` traps if the program has damaged its heap.
    if (error instanceof WebAssembly.RuntimeError) this.#callbacks.halt ??= { cause: error };
    clearReadChannels();
    ERRORS.post(...describeError(error));
  }

  #resultConverter({ parameters, result }: Signature): (value: unknown, raw: readonly number[]) => number {
    switch (result.kind) {
      case 'handle':
        return (object) => this.handles.handleOf(object as object | null);
      case 'pointer': {
        const output = parameters.findIndex(({ direction }) => direction === 'out' || direction === 'inout');
        return (value, raw) => (value === null ? 0 : raw[output]);
      }
      case 'string':
        return (text) => this.#keepString(text as string);
      default:
        return (value) => Number(value ?? 0);
    }
  }

  #keepString(text: string): number {
    const address = this.memory.allocateCopy(this.memory.text.encode(text));
    if (this.#returnedStrings.push(address) > KEPT_STRINGS) this.memory.free(this.#returnedStrings.shift() as number);
    return address;
  }
}
