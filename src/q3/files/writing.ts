/** The writing loop. */
import { checkString } from '../../base/check.js';
import type { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
import {
  kQ3ErrorBeginWriteAlreadyCalled,
  kQ3ErrorBeginWriteNotCalled,
  kQ3ErrorWritingLoopFailed,
  kQ3FileModeDatabase,
  kQ3FileModeStream,
  kQ3FileModeText,
  kQ3ViewStatusCancelled,
  kQ3ViewStatusDone,
  kQ3ViewStatusError,
} from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { viewOutsideLoop } from '../runtime/calls/loops.js';
import { INTERCEPTORS, type SubmitInterceptor } from '../runtime/calls/submit.js';
import { statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { addFinalizer } from '../runtime/objects/reference-counts.js';
import type { TQ3FileMode, TQ3FileObject, TQ3Status, TQ3ViewObject, TQ3ViewStatus } from '../types/index.js';
import { FileObject, storageToOpen } from './file-object.js';
import { FileOutput, outputOf } from './output.js';

class WritingLoop implements SubmitInterceptor {
  #isCancelled = false;

  constructor(
    readonly view: View,
    readonly output: FileOutput,
  ) {}

  /** Closing or cancelling the file cancels the loop too. */
  get isCancelled(): boolean {
    return this.#isCancelled || this.output.file.openState !== this.output;
  }

  set isCancelled(isCancelled: boolean) {
    this.#isCancelled = isCancelled;
  }

  submit(object: SharedObject): void {
    this.output.write(object, this.view);
  }
}

function writeLines(value: TQ3FileObject, text: string): void {
  const file = checkHandle(value, FileObject);
  // When `write3DMF` calls a write method, the file object was never opened, and the lines are dropped.
  if (file.openState || !file.elementOutput) outputOf(file).addLines(text);
}

/** A file that is disposed of while it is open is closed first, so that what was written is not lost. */
function closeOnDispose(file: FileObject): void {
  const { openState } = file;
  file.discardOpenState();
  openState?.close();
}

/** Opens a file for writing. Its storage keeps its old contents until the file is closed. */
export function Q3File_OpenWrite(theFile: TQ3FileObject, mode: TQ3FileMode): TQ3Status {
  return statusCall(() => {
    const file = checkHandle(theFile, FileObject);
    const allBits = kQ3FileModeStream | kQ3FileModeDatabase | kQ3FileModeText;
    file.openState = new FileOutput(file, storageToOpen(file), parseInteger(mode, 'mode', 0, allBits));
    addFinalizer(file, closeOnDispose);
  });
}

/** Starts a loop that writes what is submitted, retained or immediate, to an open file. */
export function Q3View_StartWriting(view: TQ3ViewObject, theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => {
    const target = viewOutsideLoop(view);
    const output = outputOf(checkHandle(theFile, FileObject));
    if (output.isInLoop) failCall(kQ3ErrorBeginWriteAlreadyCalled, 'another view is writing to the file');
    output.isInLoop = true;
    INTERCEPTORS.set(target, new WritingLoop(target, output));
  });
}

/** Ends the writing loop, which takes one pass. */
export function Q3View_EndWriting(view: TQ3ViewObject): TQ3ViewStatus {
  return valueCall(kQ3ViewStatusError, () => {
    const loop = INTERCEPTORS.get(checkHandle(view, View));
    if (!(loop instanceof WritingLoop)) failCall(kQ3ErrorBeginWriteNotCalled, 'the view has no writing loop to end');
    const { output } = loop;
    INTERCEPTORS.delete(loop.view);
    output.isInLoop = false;
    if (output.failure !== null) failCall(kQ3ErrorWritingLoopFailed, output.failure);
    return loop.isCancelled ? kQ3ViewStatusCancelled : kQ3ViewStatusDone;
  });
}

/** Writes a comment to a text file, above the object that is being written or the next one. */
export function Q3Comment_Write(comment: string, theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => {
    const lines = checkString('Q3Comment_Write', 'comment', comment).split(/\r\n|[\r\n\0]/);
    writeLines(theFile, lines.map((line) => `# ${line}\n`).join(''));
  });
}

/** Writes an empty line between the objects of a text file. Within an element's data it has no effect. */
export function Q3NewLine_Write(theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => writeLines(theFile, checkHandle(theFile, FileObject).elementOutput ? '' : '\n'));
}
