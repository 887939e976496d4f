/** Runs the traverse, write and read methods of a custom class for `qd3d/io`. */
import { registerElementClass, type ElementReader, type ElementWriter } from '../../io/3dmf/element-classes.js';
import { reject } from '../../io/3dmf/read/report.js';
import { show } from '../../base/check.js';
import { warn } from '../../base/warnings.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
import { kQ3ErrorWriteStateInactive, kQ3ErrorWritingLoopFailed, kQ3Failure } from '../constants/index.js';
import { currentTransfer, FileObject, type ObjectSource } from '../files/file-object.js';
import { attempt } from '../runtime/calls/wrappers.js';
import { checkWritable } from '../runtime/classes/hierarchy.js';
import { refuse } from '../runtime/errors/failure.js';
import { adopt, release } from '../runtime/objects/reference-counts.js';
import { DIVERSIONS, type Diversion } from '../runtime/calls/submit.js';
import type { CustomClass } from './methods.js';

/** What a traverse method hands to the write method. */
export class Submission {
  constructor(
    readonly data: unknown,
    readonly deleteData: ((data: never) => void) | null,
  ) {}
}

/** Takes the submissions of a view while a traverse method runs. Objects become the element's sub-objects. */
export class ElementTraversal implements Diversion {
  isCancelled = false;
  submission: Submission | null = null;

  constructor(private readonly writer: ElementWriter) {}

  submit(object: SharedObject): void {
    if (!this.submission)
      refuse(kQ3ErrorWriteStateInactive, 'Q3XView_SubmitWriteData must come before the sub-objects');
    checkWritable(object);
    this.writer.object(object);
  }
}

/** Calls `body` with `given`, or if that is missing with a new object that lasts for the call. */
function using<T extends object, R>(given: T | undefined, make: () => T, body: (object: T) => R): R {
  if (given) return body(given);
  const object = adopt(make());
  try {
    return body(object);
  } finally {
    release(object);
  }
}

function traverse({ name, methods }: CustomClass, value: unknown, traversal: ElementTraversal): void {
  using(
    currentTransfer()?.view,
    () => new View({ bare: true }),
    (view) => {
      const outer = DIVERSIONS.get(view);
      DIVERSIONS.set(view, traversal);
      try {
        if (!methods.traverse?.(null, value, view))
          refuse(kQ3ErrorWritingLoopFailed, `the traverse method of ${show(name)} failed`);
      } finally {
        if (outer) DIVERSIONS.set(view, outer);
        else DIVERSIONS.delete(view);
      }
    },
  );
}

function writeData({ name, methods }: CustomClass, data: unknown, writer: ElementWriter): void {
  using(
    currentTransfer()?.file,
    () => new FileObject(),
    (file) => {
      file.elementOutput = writer;
      try {
        if (methods.write && !methods.write(data, file))
          refuse(kQ3ErrorWritingLoopFailed, `the write method of ${show(name)} failed`);
      } finally {
        file.elementOutput = null;
      }
    },
  );
}

function write(custom: CustomClass, value: unknown, writer: ElementWriter): void {
  const { methods } = custom;
  const traversal = new ElementTraversal(writer);
  try {
    if (value instanceof Submission) traversal.submission = value;
    else if (!methods.isDefault?.(value)) {
      if (methods.traverse) traverse(custom, value, traversal);
      else if (methods.write) traversal.submission = new Submission(value, null);
      else warn('not-saved', '3DMF', `the element ${show(custom.name)} is left out, as its class has no write method`);
    }
    const transfer = currentTransfer();
    if (traversal.submission) writeData(custom, traversal.submission.data, writer);
    else if (transfer) transfer.wasDeclined = true;
  } finally {
    traversal.submission?.deleteData?.(traversal.submission.data as never);
  }
}

function subObjects(reader: ElementReader): ObjectSource {
  let ahead: SharedObject | null = null;
  const peek = (): SharedObject | null => (ahead ??= reader.hasObjects ? reader.object() : null);
  return {
    peek,
    next() {
      const object = peek();
      ahead = null;
      return object;
    },
  };
}

/** The read method adds the element to a set, from which it is taken. If it fails, the element is skipped. */
function read({ name, methods: { readData } }: CustomClass, fields: ElementReader): unknown {
  if (!readData || currentTransfer()?.isSearch) reject('its class has no read method');
  return using(
    currentTransfer()?.file,
    () => new FileObject(),
    (file) => {
      const set = adopt(new AttributeSet());
      file.elementInput = { fields, objects: subObjects(fields) };
      try {
        if (!attempt(kQ3Failure, () => readData(set, file))) reject('its read method failed');
        const value = set.elements.get(name) ?? reject('its read method added nothing to the set');
        set.elements.delete(name);
        return value;
      } finally {
        file.elementInput = null;
        release(set);
      }
    },
  );
}

/** Has the elements of a class saved in files, and gives the function that undoes this. */
export function saveClass(custom: CustomClass): () => void {
  return registerElementClass({
    name: custom.name,
    write: (value, writer) => write(custom, value, writer),
    read: (reader) => read(custom, reader),
  });
}
