/** The writing loop. */
import { checkString } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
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
import { handle, whole } from '../runtime/arguments/inputs.js';
import { query, status } from '../runtime/calls/wrappers.js';
import { refuse } from '../runtime/errors/failure.js';
import { restingView } from '../runtime/calls/loops.js';
import { whenFreed } from '../runtime/objects/reference-counts.js';
import { DIVERSIONS, type Diversion } from '../runtime/calls/submit.js';
import type { TQ3FileMode, TQ3FileObject, TQ3Status, TQ3ViewObject, TQ3ViewStatus } from '../types/index.js';
import { FileObject, storageToOpen } from './file-object.js';
import { FileOutput, outputOf } from './output.js';

class WritingLoop implements Diversion {
  #isCancelled = false;

  constructor(
    readonly view: View,
    readonly output: FileOutput,
  ) {}

  /** Closing or cancelling the file cancels the loop too. */
  get isCancelled(): boolean {
    return this.#isCancelled || this.output.file.opening !== this.output;
  }

  set isCancelled(isCancelled: boolean) {
    this.#isCancelled = isCancelled;
  }

  submit(object: SharedObject): void {
    this.output.write(object, this.view);
  }
}

function layOut(value: TQ3FileObject, text: string): void {
  const file = handle(value, FileObject);
  // An element that `write3DMF` writes has a file that was never opened.
  if (file.opening || !file.elementOutput) outputOf(file).addLines(text);
}

/** A file that is disposed of while it is open is closed first, so that what was written is not lost. */
function closeAbandoned(file: FileObject): void {
  const { opening } = file;
  file.shut();
  opening?.close();
}

/** Opens a file for writing. Its storage keeps its old contents until the file is closed. */
export function Q3File_OpenWrite(theFile: TQ3FileObject, mode: TQ3FileMode): TQ3Status {
  return status(() => {
    const file = handle(theFile, FileObject);
    const allBits = kQ3FileModeStream | kQ3FileModeDatabase | kQ3FileModeText;
    file.opening = new FileOutput(file, storageToOpen(file), whole(mode, 'mode', 0, allBits));
    whenFreed(file, closeAbandoned);
  });
}

/** Starts a loop that writes what is submitted, retained or immediate, to an open file. */
export function Q3View_StartWriting(view: TQ3ViewObject, theFile: TQ3FileObject): TQ3Status {
  return status(() => {
    const target = restingView(view);
    const output = outputOf(handle(theFile, FileObject));
    if (output.isInLoop) refuse(kQ3ErrorBeginWriteAlreadyCalled, 'another view is writing to the file');
    output.isInLoop = true;
    DIVERSIONS.set(target, new WritingLoop(target, output));
  });
}

/** Ends the writing loop, which takes one pass. */
export function Q3View_EndWriting(view: TQ3ViewObject): TQ3ViewStatus {
  return query(kQ3ViewStatusError, () => {
    const loop = DIVERSIONS.get(handle(view, View));
    if (!(loop instanceof WritingLoop)) refuse(kQ3ErrorBeginWriteNotCalled, 'the view has no writing loop to end');
    const { output } = loop;
    DIVERSIONS.delete(loop.view);
    output.isInLoop = false;
    if (output.failure !== null) refuse(kQ3ErrorWritingLoopFailed, output.failure);
    return loop.isCancelled ? kQ3ViewStatusCancelled : kQ3ViewStatusDone;
  });
}

/** Writes a comment to a text file, above the object that is being written or the next one. */
export function Q3Comment_Write(comment: string, theFile: TQ3FileObject): TQ3Status {
  return status(() => {
    const lines = checkString('Q3Comment_Write', 'comment', comment).split(/\r\n|[\r\n\0]/);
    layOut(theFile, lines.map((line) => `# ${line}\n`).join(''));
  });
}

/** Writes an empty line between the objects of a text file. Within an element's data it has no effect. */
export function Q3NewLine_Write(theFile: TQ3FileObject): TQ3Status {
  return status(() => layOut(theFile, handle(theFile, FileObject).elementOutput ? '' : '\n'));
}
