/** The state of a file that is open for writing. It wraps the 3DMF writer of `qd3d/io`. */
import type { SharedObject } from '../../scene/object.js';
import type { View } from '../../view/view.js';
import type { SubObject } from '../../io/3dmf/codec.js';
import { checkInstances } from '../../io/3dmf/read/read.js';
import { encodeString } from '../../io/3dmf/strings.js';
import { MetafileWriter } from '../../io/3dmf/write/writer.js';
import {
  kQ3ErrorOutOfMemory,
  kQ3ErrorWriteStateInactive,
  kQ3ErrorWritingLoopFailed,
  kQ3FileModeDatabase,
  kQ3FileModeStream,
  kQ3FileModeText,
  kQ3FileVersionCurrent,
} from '../constants/index.js';
import { checkWritable } from '../runtime/classes/hierarchy.js';
import { describeError, failCall } from '../runtime/errors/failure.js';
import type { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { TQ3FileMode } from '../types/index.js';
import { withReferences } from './external.js';
import {
  currentIOContext,
  openStateOf,
  withIOContext,
  type FileObject,
  type IOContext,
  type OpenState,
} from './file-object.js';

/** A writer that omits the elements whose traverse methods submit no data. */
class Writer extends MetafileWriter {
  override element(name: string, value: unknown): SubObject {
    const context = currentIOContext() as IOContext;
    context.wasOmitted = false;
    const part = super.element(name, value);
    return context.wasOmitted ? null : part;
  }
}

function sharingOf(mode: TQ3FileMode): 'database' | 'stream' | 'normal' {
  if (mode & kQ3FileModeDatabase) return 'database';
  return mode & kQ3FileModeStream ? 'stream' : 'normal';
}

export class FileOutput implements OpenState {
  readonly version = kQ3FileVersionCurrent;
  /** Whether a view is in a writing loop on the file. */
  isInLoop = false;
  /** The message of an error that left an object partly written. After one, nothing more is written. */
  failure: string | null = null;
  readonly #writer: Writer;

  constructor(
    readonly file: FileObject,
    readonly storage: MemoryStorage,
    readonly mode: TQ3FileMode,
  ) {
    this.#writer = new Writer(mode & kQ3FileModeText ? 'text' : 'binary', 'big', sharingOf(mode));
  }

  write(object: SharedObject, view: View): void {
    this.#checkNotFailed();
    checkWritable(object);
    this.file.callIdleMethod();
    try {
      checkInstances([object]);
      const written = withReferences(object);
      this.#writer.forgetEdited(written);
      withIOContext({ file: this.file, view }, () => this.#writer.write(written));
    } catch (error) {
      this.failure = describeError(error)[1];
      throw error;
    }
  }

  /** Adds whole lines to a text file, before the object that is being written. It does nothing in a binary file. */
  addLines(text: string): void {
    const { output } = this.#writer;
    if (output.isText) output.verbatim(encodeString(text));
  }

  close(): void {
    this.#checkNotFailed();
    const { storage } = this;
    const bytes = this.#writer.finish();
    if (!storage.isBorrowed) storage.buffer = bytes;
    else if (bytes.length <= storage.buffer.length) storage.buffer.set(bytes);
    else
      failCall(
        kQ3ErrorOutOfMemory,
        `the file has ${bytes.length} bytes, but the storage's buffer holds ${storage.buffer.length}`,
      );
    storage.validSize = bytes.length;
    storage.edited();
  }

  #checkNotFailed(): void {
    if (this.failure !== null)
      failCall(kQ3ErrorWritingLoopFailed, `nothing is written, because of an earlier error: ${this.failure}`);
  }
}

export function outputOf(file: FileObject): FileOutput {
  const openState = openStateOf(file);
  return openState instanceof FileOutput
    ? openState
    : failCall(kQ3ErrorWriteStateInactive, 'the file is open for reading');
}
