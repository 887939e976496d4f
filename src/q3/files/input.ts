/** The state of a file that is open for reading. It wraps the 3DMF reader of `qd3d/io`. */
import { NonDrawable } from '../../scene/file-objects/non-drawable.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { Group } from '../../scene/groups/group.js';
import type { LeafType } from '../../scene/leaf-type.js';
import { SharedObject } from '../../scene/object.js';
import { MODES } from '../../io/3dmf/codecs/structure.js';
import { checkInstances } from '../../io/3dmf/read/read.js';
import { MetafileReader } from '../../io/3dmf/read/reader.js';
import type { FileWarningCode } from '../../io/3dmf/read/report.js';
import {
  kQ3ErrorReadStateInactive,
  kQ3FileModeText,
  kQ3WarningFunctionalityNotSupported,
  kQ3WarningInvalidMetafileObject,
  kQ3WarningUnknownObject,
  kQ3WarningUnresolvableReference,
} from '../constants/index.js';
import { storeElement } from '../runtime/elements/element-classes.js';
import { customElements, replaceSet, setOfShape } from '../runtime/elements/elements.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { failCall } from '../runtime/errors/failure.js';
import { attach } from '../runtime/objects/reference-counts.js';
import type { TQ3FileMode, TQ3FileVersion } from '../types/index.js';
import { openStateOf, withIOContext, type FileObject, type ObjectSource, type OpenState } from './file-object.js';

/** Marks the end of a group whose members are read one at a time. */
class EndGroup extends SharedObject {
  override get leafType(): LeafType {
    return 'EndGroup';
  }

  copy(): SharedObject {
    return new EndGroup();
  }
}

/**
 * The number of warnings that are posted as they occur; the rest are posted at the end of the file. Posting scans the
 * whole list after each object, so a higher limit slows the reading of badly damaged files.
 */
const MAX_EARLY_WARNINGS = 32;

const WARNING_CODES: Readonly<Record<FileWarningCode, number>> = {
  damaged: kQ3WarningInvalidMetafileObject,
  replaced: kQ3WarningFunctionalityNotSupported,
  'unknown-object': kQ3WarningUnknownObject,
  'external-reference': kQ3WarningUnresolvableReference,
};

/** The edit index that each object with custom data had when it was read. */
const editIndexWhenRead = /* @__PURE__ */ new WeakMap<SharedObject, number>();

/** Returns an empty group with the state of another. The two share a set, so the elements live until both are freed. */
function withoutMembers(group: Group): Group {
  const empty = new (group.constructor as new () => Group)();
  if (group.hasElements) replaceSet(empty, setOfShape(group));
  else empty.shareMetadata(group);
  if (group instanceof DisplayGroup && empty instanceof DisplayGroup) {
    empty.setState(group.state);
    empty.boundingBox = group.boundingBox;
  }
  if (group.hasElements) trackEdits(empty);
  return empty;
}

export class FileInput implements OpenState, ObjectSource {
  readonly mode: TQ3FileMode;
  readonly version: TQ3FileVersion;
  /** How many groups reading has entered and not yet left. */
  depth = 0;
  readonly #reader: MetafileReader;
  /** A stack of the unread members of the groups that have been entered. */
  readonly #pending: SharedObject[] = [];
  readonly #warned = new Set<string>();
  readonly #seen = new WeakSet<SharedObject>();
  /**
   * The objects that a later reference in the file may return again, so that their elements must not be deleted yet.
   */
  readonly #retained: SharedObject[] = [];
  #hasEnded = false;

  /** @param bytes - A copy, as the storage may change while the file is open. */
  constructor(
    readonly file: FileObject,
    readonly bytes: Uint8Array,
  ) {
    this.#reader = new MetafileReader(bytes);
    const { mode, source, major, minor } = this.#reader.contents;
    this.mode = MODES.indexOf(mode) | (source.format === 'text' ? kQ3FileModeText : 0);
    this.version = major * 0x10000 + minor;
    attach(file, 'read', { references: () => this.#retained });
    this.#postWarnings();
  }

  peek(): SharedObject | null {
    if (this.#pending.length > 0 || this.#hasEnded) return this.#pending.at(-1) ?? null;
    // If the reader throws, the rest of the file cannot be read, so the flag is set first.
    this.#hasEnded = true;
    const object = withIOContext({ file: this.file }, () => this.#reader.peek());
    if (object) checkInstances([object]);
    this.#hasEnded = object === null;
    if (this.#hasEnded || this.#warned.size < MAX_EARLY_WARNINGS) this.#postWarnings();
    if (object) this.track(object);
    return object;
  }

  next(): SharedObject | null {
    this.file.callIdleMethod();
    const object = this.peek() && (this.#pending.pop() ?? this.#reader.read());
    if (object instanceof EndGroup) this.depth--;
    if (!(object instanceof Group && this.file.readsInGroups)) return object;
    this.depth++;
    this.#pending.push(new EndGroup());
    for (const member of object.objects.toReversed())
      this.#pending.push(member instanceof NonDrawable ? member.object : member);
    return withoutMembers(object);
  }

  /** Returns an object's reference ID, if the table of contents lists it. */
  referenceIDOf(object: SharedObject): number | undefined {
    const ids = [...this.#reader.contents.targets.keys()];
    return withIOContext({ file: this.file }, () => ids.find((id) => this.#reader.lookUp(id) === object));
  }

  close(): void {
    this.#postWarnings();
  }

  /**
   * Registers the delete methods of the elements under `root`, and starts edit tracking on the objects that have
   * elements.
   */
  track(root: SharedObject): void {
    const found = this.#seen.has(root) ? [] : [root];
    this.#seen.add(root);
    for (const object of found) {
      const members = object.references();
      if (object.hasElements || members.some((member) => member.hasElements)) trackEdits(object);
      const deletable = customElements(object).filter(([elementClass]) => elementClass.delete);
      for (const [elementClass, value] of deletable) storeElement(object, elementClass, value);
      if (deletable.length > 0) this.#retained.push(object);
      for (const member of members) {
        if (!this.#seen.has(member)) found.push(member);
        this.#seen.add(member);
      }
    }
  }

  #postWarnings(): void {
    for (const { code, message } of this.#reader.contents.report.warnings) {
      if (!this.#warned.has(message)) WARNINGS.post(WARNING_CODES[code], message);
      this.#warned.add(message);
    }
  }
}

export function inputOf(file: FileObject): FileInput {
  const openState = openStateOf(file);
  return openState instanceof FileInput
    ? openState
    : failCall(kQ3ErrorReadStateInactive, 'the file is open for writing');
}

/** Records an object's current state as unedited. */
export function trackEdits(object: SharedObject): void {
  editIndexWhenRead.set(object, object.editIndex);
}

export function wasEdited(object: SharedObject): boolean {
  return (editIndexWhenRead.get(object) ?? object.editIndex) !== object.editIndex;
}

export const isTracked = (object: SharedObject): boolean => editIndexWhenRead.has(object);
