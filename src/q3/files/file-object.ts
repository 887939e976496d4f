/** The file object, and what is known of it while custom elements pass through it. */
import type { ElementReader, ElementWriter } from '../../io/3dmf/element-classes.js';
import { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
import {
  kQ3ErrorFileAlreadyOpen,
  kQ3ErrorFileCancelled,
  kQ3ErrorFileNotOpen,
  kQ3ErrorNoStorageSetForFile,
  kQ3ErrorUnsupportedFunctionality,
} from '../constants/index.js';
import { refuse } from '../runtime/errors/failure.js';
import { attach, attached, dropped } from '../runtime/objects/reference-counts.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { TQ3FileMode, TQ3FileVersion, TQ3Status } from '../types/index.js';
import type { LeafType } from '../../scene/leaf-type.js';

/** A file's state from its opening to its closing. */
export interface Opening {
  readonly mode: TQ3FileMode;
  readonly version: TQ3FileVersion;
  /** Finishes. Whatever it throws, the file is closed. */
  close(): void;
}

/** Objects in the order of reading. */
export interface ObjectSource {
  peek(): SharedObject | null;
  next(): SharedObject | null;
}

export class FileObject extends SharedObject {
  override get leafType(): LeafType {
    return 'File';
  }
  opening: Opening | null = null;
  readsInGroups = false;
  idle: (() => TQ3Status) | undefined;
  /** Set while the read method of a custom element runs. */
  elementInput: { readonly fields: ElementReader; readonly objects: ObjectSource } | null = null;
  /** Set while the write method of a custom element runs. */
  elementOutput: ElementWriter | null = null;

  get storage(): MemoryStorage | null {
    return attached<MemoryStorage>(this, 'storage');
  }

  /** Calls the idle method, whose failure cancels the file. */
  pause(): void {
    if (!this.idle || this.idle()) return;
    this.shut();
    refuse(kQ3ErrorFileCancelled, "the file's idle method cancelled it");
  }

  /** Ends the opening without finishing it, and lets go of the objects that reading kept. */
  shut(): void {
    const kept = attached(this, 'read');
    this.opening = null;
    attach(this, 'read', null);
    dropped([kept]);
  }

  copy(): never {
    refuse(kQ3ErrorUnsupportedFunctionality, 'a file cannot be duplicated; make a new one');
  }
}

export function openingOf(file: FileObject): Opening {
  return file.opening ?? refuse(kQ3ErrorFileNotOpen, 'the file is not open');
}

/** The storage of a file that is about to be opened. */
export function storageToOpen(file: FileObject): MemoryStorage {
  if (file.opening) refuse(kQ3ErrorFileAlreadyOpen, 'the file is already open');
  return file.storage ?? refuse(kQ3ErrorNoStorageSetForFile, 'the file has no storage; call Q3File_SetStorage first');
}

/** What the methods of custom elements are called on behalf of. */
export interface Transfer {
  readonly file: FileObject;
  readonly view?: View;
  /** Set while a file is only searched, so that no element is made. */
  readonly isSearch?: boolean;
  /** Set by an element that chose not to be written. */
  wasDeclined?: boolean;
}

let transfer: Transfer | null = null;

/** `null` if it is `qd3d/io` that is reading or writing. */
export function currentTransfer(): Transfer | null {
  return transfer;
}

export function during<T>(next: Transfer, body: () => T): T {
  const previous = transfer;
  transfer = next;
  try {
    return body();
  } finally {
    transfer = previous;
  }
}
