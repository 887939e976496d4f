/** Calls the program's own functions, for the library's handlers, idle methods and element methods. */
import { kQ3ErrorInvalidParameter, kQ3Success } from '../../q3/constants/index.js';
import { failCall } from '../../q3/runtime/errors/failure.js';
import { metaHandlerFor, type ElementHost } from './elements.js';
import type { Handles } from './handles.js';
import type { Memory } from './memory.js';

/** A function of the program. It takes objects in place of handles. */
export type Callback = (...args: (object | number | null)[]) => number;

export class Callbacks implements ElementHost {
  /**
   * Why the program cannot go on: it called `exit`, or trapped. The library catches whatever a callback throws, so the
   * cause is kept here, and is thrown again when the call returns to the program. No more callbacks run after that.
   */
  halt: { readonly cause: unknown } | null = null;
  table: WebAssembly.Table | null = null;
  /** The blocks that callbacks have been given, which are freed when the call that they ran in returns. */
  readonly temporaries: number[] = [];

  constructor(
    readonly memory: Memory,
    private readonly handles: Handles,
  ) {}

  /** Converts a function pointer of one of the description's types. */
  convert(type: string, pointer: number, name: string): unknown {
    const callback = this.functionAt(pointer, name);
    return type === 'TQ3XMetaHandler' ? metaHandlerFor(this, callback) : callback;
  }

  /** Returns the function that a pointer refers to, which is an index in the module's table. */
  functionAt(pointer: number, name: string): Callback | null {
    if (pointer === 0) return null;
    const target: unknown = this.table && pointer > 0 && pointer < this.table.length ? this.table.get(pointer) : null;
    if (typeof target !== 'function')
      failCall(kQ3ErrorInvalidParameter, `${name} is 0x${(pointer >>> 0).toString(16)}, which is not a function`);
    return (...args) => {
      if (this.halt) return 0;
      try {
        // Old programs cast `void` functions to types that return a status.
        return target(...args.map((argument) => this.handles.handleOf(argument))) ?? kQ3Success;
      } catch (cause) {
        this.halt = { cause };
        return 0;
      } finally {
        this.memory.refresh();
      }
    };
  }

  temporary(bytes: Uint8Array): number {
    const address = this.memory.allocateCopy(bytes);
    this.temporaries.push(address);
    return address;
  }
}
