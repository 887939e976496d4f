/** A file that is open for writing, over the writer of `qd3d/io`. */
import type { Part } from '../../io/3dmf/codec.js';
import { checkInstances } from '../../io/3dmf/read/read.js';
import { encodeString } from '../../io/3dmf/strings.js';
import { MetafileWriter } from '../../io/3dmf/write/writer.js';
import { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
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
import { explain, refuse } from '../runtime/errors/failure.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { TQ3FileMode } from '../types/index.js';
import { withReferences } from './external.js';
import { currentTransfer, during, FileObject, openingOf, type Opening, type Transfer } from './file-object.js';

/** Leaves out the elements whose traverse methods submit nothing. */
class Writer extends MetafileWriter {
  override element(name: string, value: unknown): Part {
    const transfer = currentTransfer() as Transfer;
    transfer.wasDeclined = false;
    const part = super.element(name, value);
    return transfer.wasDeclined ? null : part;
  }
}

export class FileOutput implements Opening {
  readonly version = kQ3FileVersionCurrent;
  /** Whether a view is in a writing loop on the file. */
  isInLoop = false;
  /** Why an object was left half written, after which the file is of no use. */
  failure: string | null = null;
  readonly #writer: Writer;

  constructor(
    readonly file: FileObject,
    readonly storage: MemoryStorage,
    readonly mode: TQ3FileMode,
  ) {
    const sharing = mode & kQ3FileModeDatabase ? 'database' : mode & kQ3FileModeStream ? 'stream' : 'normal';
    this.#writer = new Writer(mode & kQ3FileModeText ? 'text' : 'binary', 'big', sharing);
  }

  write(object: SharedObject, view: View): void {
    this.#checkSound();
    checkWritable(object);
    this.file.pause();
    try {
      checkInstances([object]);
      const written = withReferences(object);
      this.#writer.forgetEdited(written);
      during({ file: this.file, view }, () => this.#writer.write(written));
    } catch (error) {
      this.failure = explain(error)[1];
      throw error;
    }
  }

  /** Adds whole lines to a text file, before the object that is being written. A binary file has no place for them. */
  addLines(text: string): void {
    const { output } = this.#writer;
    if (output.isText) output.verbatim(encodeString(text));
  }

  close(): void {
    this.#checkSound();
    const { storage } = this;
    const bytes = this.#writer.finish();
    if (!storage.isBorrowed) storage.buffer = bytes;
    else if (bytes.length <= storage.buffer.length) storage.buffer.set(bytes);
    else
      refuse(
        kQ3ErrorOutOfMemory,
        `the file has ${bytes.length} bytes, but the storage's buffer holds ${storage.buffer.length}`,
      );
    storage.validSize = bytes.length;
    storage.edited();
  }

  #checkSound(): void {
    if (this.failure !== null)
      refuse(kQ3ErrorWritingLoopFailed, `nothing is written, because of an earlier error: ${this.failure}`);
  }
}

export function outputOf(file: FileObject): FileOutput {
  const opening = openingOf(file);
  return opening instanceof FileOutput ? opening : refuse(kQ3ErrorWriteStateInactive, 'the file is open for reading');
}
