/** Connects the traverse, write and read methods of a custom class to the 3DMF reader and writer of `qd3d/io`. */
import { show } from '../../base/check.js';
import { warn } from '../../base/warnings.js';
import type { SharedObject } from '../../scene/object.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { View } from '../../view/view.js';
import { registerElementClass, type ElementReader, type ElementWriter } from '../../io/3dmf/element-classes.js';
import { reject } from '../../io/3dmf/read/report.js';
import { kQ3ErrorWriteStateInactive, kQ3ErrorWritingLoopFailed, kQ3Failure } from '../constants/index.js';
import { currentIOContext, FileObject, type ObjectSource } from '../files/file-object.js';
import { INTERCEPTORS, type SubmitInterceptor } from '../runtime/calls/submit.js';
import { catchErrors } from '../runtime/calls/wrappers.js';
import { checkWritable } from '../runtime/classes/hierarchy.js';
import { failCall } from '../runtime/errors/failure.js';
import { adopt, release } from '../runtime/objects/reference-counts.js';
import type { CustomClass } from './methods.js';

/** The data that a traverse method submits for the write method. */
export class WriteData {
  constructor(
    readonly data: unknown,
    readonly deleteData?: (data: never) => void,
  ) {}
}

/** Intercepts a view's submissions while a traverse method runs. Submitted objects become the element's sub-objects. */
export class ElementTraversal implements SubmitInterceptor {
  isCancelled = false;
  submitted: WriteData | null = null;

  constructor(private readonly writer: ElementWriter) {}

  submit(object: SharedObject): void {
    if (!this.submitted)
      failCall(kQ3ErrorWriteStateInactive, 'Q3XView_SubmitWriteData must come before the sub-objects');
    checkWritable(object);
    this.writer.object(object);
  }
}

/** Calls `body` with `given` or, if that is missing, with a temporary object that is released afterwards. */
function withTemporary<T extends object, R>(given: T | undefined, make: () => T, body: (object: T) => R): R {
  if (given) return body(given);
  const object = adopt(make());
  try {
    return body(object);
  } finally {
    release(object);
  }
}

function traverse({ name, methods }: CustomClass, value: unknown, traversal: ElementTraversal): void {
  withTemporary(
    currentIOContext()?.view,
    () => new View({ bare: true }),
    (view) => {
      const outer = INTERCEPTORS.get(view);
      INTERCEPTORS.set(view, traversal);
      try {
        if (!methods.traverse?.(null, value, view))
          failCall(kQ3ErrorWritingLoopFailed, `the traverse method of ${show(name)} failed`);
      } finally {
        if (outer) INTERCEPTORS.set(view, outer);
        else INTERCEPTORS.delete(view);
      }
    },
  );
}

function callWriteMethod({ name, methods }: CustomClass, data: unknown, writer: ElementWriter): void {
  withTemporary(
    currentIOContext()?.file,
    () => new FileObject(),
    (file) => {
      file.elementOutput = writer;
      try {
        if (methods.write && !methods.write(data, file))
          failCall(kQ3ErrorWritingLoopFailed, `the write method of ${show(name)} failed`);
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
    if (value instanceof WriteData) traversal.submitted = value;
    else if (!methods.isDefault?.(value)) {
      if (methods.traverse) traverse(custom, value, traversal);
      else if (methods.write) traversal.submitted = new WriteData(value);
      else warn('not-saved', '3DMF', `the element ${show(custom.name)} is left out, as its class has no write method`);
    }
    const transfer = currentIOContext();
    if (traversal.submitted) callWriteMethod(custom, traversal.submitted.data, writer);
    else if (transfer) transfer.wasOmitted = true;
  } finally {
    traversal.submitted?.deleteData?.(traversal.submitted.data as never);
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

/**
 * Calls the read method with a temporary set, and returns the value that it adds. On failure the element is skipped.
 */
function read({ name, methods: { readData } }: CustomClass, fields: ElementReader): unknown {
  if (!readData || currentIOContext()?.isSearch) reject('its class has no read method');
  return withTemporary(
    currentIOContext()?.file,
    () => new FileObject(),
    (file) => {
      const set = adopt(new AttributeSet());
      file.elementInput = { fields, objects: subObjects(fields) };
      try {
        if (!catchErrors(kQ3Failure, () => readData(set, file))) reject('its read method failed');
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

/** Registers a class with `qd3d/io`, and returns the function that unregisters it. */
export function registerSerializer(custom: CustomClass): () => void {
  return registerElementClass({
    name: custom.name,
    write: (value, writer) => write(custom, value, writer),
    read: (reader) => read(custom, reader),
  });
}
