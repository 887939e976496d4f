/** The file object, and the context that the methods of custom elements run in. */
import type { LeafType } from '../../scene/leaf-type.js';
import { SharedObject } from '../../scene/object.js';
import type { View } from '../../view/view.js';
import type { ElementReader, ElementWriter } from '../../io/3dmf/element-classes.js';
import {
  kQ3ErrorFileAlreadyOpen,
  kQ3ErrorFileCancelled,
  kQ3ErrorFileNotOpen,
  kQ3ErrorNoStorageSetForFile,
  kQ3ErrorUnsupportedFunctionality,
} from '../constants/index.js';
import { failCall } from '../runtime/errors/failure.js';
import type { MemoryStorage } from '../runtime/objects/memory-storage.js';
import { attach, attachmentOf, finalizeUnreachable } from '../runtime/objects/reference-counts.js';
import type { TQ3FileMode, TQ3FileVersion, TQ3Status } from '../types/index.js';

/** The state of a file while it is open. */
export interface OpenState {
  readonly mode: TQ3FileMode;
  readonly version: TQ3FileVersion;
  /** Finishes reading or writing. The file is closed even if this throws. */
  close(): void;
}

/** A sequence of objects to read. */
export interface ObjectSource {
  peek(): SharedObject | null;
  next(): SharedObject | null;
}

export class FileObject extends SharedObject {
  override get leafType(): LeafType {
    return 'File';
  }
  openState: OpenState | null = null;
  readsInGroups = false;
  idle: (() => TQ3Status) | undefined;
  /** This is set while the read method of a custom element runs. */
  elementInput: { readonly fields: ElementReader; readonly objects: ObjectSource } | null = null;
  /** This is set while the write method of a custom element runs. */
  elementOutput: ElementWriter | null = null;

  get storage(): MemoryStorage | null {
    return attachmentOf<MemoryStorage>(this, 'storage');
  }

  /** Calls the idle method, and cancels the file if that fails. */
  callIdleMethod(): void {
    if (!this.idle || this.idle()) return;
    this.discardOpenState();
    failCall(kQ3ErrorFileCancelled, "the file's idle method cancelled it");
  }

  /** Marks the file as closed without finishing its output, and releases the objects that reading retained. */
  discardOpenState(): void {
    const kept = attachmentOf(this, 'read');
    this.openState = null;
    attach(this, 'read', null);
    finalizeUnreachable([kept]);
  }

  copy(): never {
    failCall(kQ3ErrorUnsupportedFunctionality, 'a file cannot be duplicated; make a new one');
  }
}

export function openStateOf(file: FileObject): OpenState {
  return file.openState ?? failCall(kQ3ErrorFileNotOpen, 'the file is not open');
}

/** Checks that a file can be opened, and returns its storage. */
export function storageToOpen(file: FileObject): MemoryStorage {
  if (file.openState) failCall(kQ3ErrorFileAlreadyOpen, 'the file is already open');
  return file.storage ?? failCall(kQ3ErrorNoStorageSetForFile, 'the file has no storage; call Q3File_SetStorage first');
}

/** The read or write operation during which the methods of custom elements are called. */
export interface IOContext {
  readonly file: FileObject;
  readonly view?: View;
  /** This is set while a file is only scanned for external references, so that no element is created. */
  readonly isSearch?: boolean;
  /** This is set when an element's methods submit no data, so that the element is left out. */
  wasOmitted?: boolean;
}

let context: IOContext | null = null;

/** Returns the current context, or `null` if the program called `read3DMF` or `write3DMF` directly. */
export function currentIOContext(): IOContext | null {
  return context;
}

export function withIOContext<T>(next: IOContext, body: () => T): T {
  const previous = context;
  context = next;
  try {
    return body();
  } finally {
    context = previous;
  }
}
