/** A file that is open for reading, over the reader of `qd3d/io`. */
import { MODES } from '../../io/3dmf/codecs/structure.js';
import { checkInstances } from '../../io/3dmf/read/read.js';
import { MetafileReader } from '../../io/3dmf/read/reader.js';
import type { FileWarningCode } from '../../io/3dmf/read/report.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { Group } from '../../scene/groups/group.js';
import { NonDrawable } from '../../scene/file-objects/non-drawable.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorReadStateInactive,
  kQ3FileModeText,
  kQ3WarningFunctionalityNotSupported,
  kQ3WarningInvalidMetafileObject,
  kQ3WarningUnknownObject,
  kQ3WarningUnresolvableReference,
} from '../constants/index.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { keepElement } from '../runtime/elements/element-classes.js';
import { customElements, setOfShape, useSet } from '../runtime/elements/elements.js';
import { refuse } from '../runtime/errors/failure.js';
import { attach } from '../runtime/objects/reference-counts.js';
import type { TQ3FileMode, TQ3FileVersion } from '../types/index.js';
import { during, FileObject, openingOf, type ObjectSource, type Opening } from './file-object.js';
import type { LeafType } from '../../scene/leaf-type.js';

/** Marks the end of a group whose members are read one at a time. */
class EndGroup extends SharedObject {
  override get leafType(): LeafType {
    return 'EndGroup';
  }

  copy(): SharedObject {
    return new EndGroup();
  }
}

/** Past this many, a file's warnings wait for its end, since listing them after each object would be slow. */
const PROMPT_WARNINGS = 32;

const WARNING_CODES: Readonly<Record<FileWarningCode, number>> = {
  damaged: kQ3WarningInvalidMetafileObject,
  replaced: kQ3WarningFunctionalityNotSupported,
  'unknown-object': kQ3WarningUnknownObject,
  'external-reference': kQ3WarningUnresolvableReference,
};

/** The edit index with which each object that has custom data came from its file. */
const trackedFrom = /* @__PURE__ */ new WeakMap<SharedObject, number>();

/** An empty group with the state of another. The two share a set, so that the elements last as long as either. */
function withoutMembers(group: Group): Group {
  const shell = new (group.constructor as new () => Group)();
  if (group.hasElements) useSet(shell, setOfShape(group));
  else shell.shareMetadata(group);
  if (group instanceof DisplayGroup && shell instanceof DisplayGroup)
    shell.setState(group.state).boundingBox = group.boundingBox;
  if (group.hasElements) trackEdits(shell);
  return shell;
}

export class FileInput implements Opening, ObjectSource {
  readonly mode: TQ3FileMode;
  readonly version: TQ3FileVersion;
  /** How many groups reading has entered and not yet left. */
  depth = 0;
  readonly #reader: MetafileReader;
  /** The rest of the groups that have been entered, the next object last. */
  readonly #pending: SharedObject[] = [];
  readonly #warned = new Set<string>();
  readonly #seen = new WeakSet<SharedObject>();
  /** Objects that a later reference may bring back, and whose elements must therefore not be deleted yet. */
  readonly #kept: SharedObject[] = [];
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
    attach(file, 'read', { references: () => this.#kept });
    this.#postWarnings();
  }

  peek(): SharedObject | null {
    if (this.#pending.length > 0 || this.#hasEnded) return this.#pending.at(-1) ?? null;
    // A reader that throws has given up on the whole file.
    this.#hasEnded = true;
    const object = during({ file: this.file }, () => this.#reader.peek());
    if (object) checkInstances([object]);
    this.#hasEnded = object === null;
    if (this.#hasEnded || this.#warned.size < PROMPT_WARNINGS) this.#postWarnings();
    if (object) this.track(object);
    return object;
  }

  next(): SharedObject | null {
    this.file.pause();
    const object = this.peek() && (this.#pending.pop() ?? this.#reader.read());
    if (object instanceof EndGroup) this.depth--;
    if (!(object instanceof Group && this.file.readsInGroups)) return object;
    this.depth++;
    this.#pending.push(new EndGroup());
    for (const member of object.objects.toReversed())
      this.#pending.push(member instanceof NonDrawable ? member.object : member);
    return withoutMembers(object);
  }

  /** The number under which the table of contents lists an object, if it does. */
  referenceIDOf(object: SharedObject): number | undefined {
    const ids = [...this.#reader.contents.targets.keys()];
    return during({ file: this.file }, () => ids.find((id) => this.#reader.lookUp(id) === object));
  }

  close(): void {
    this.#postWarnings();
  }

  /** Sees that the elements within an object will be deleted, and that edits of their owners can be noticed. */
  track(root: SharedObject): void {
    const found = this.#seen.has(root) ? [] : [root];
    this.#seen.add(root);
    for (const object of found) {
      const members = object.references();
      if (object.hasElements || members.some((member) => member.hasElements)) trackEdits(object);
      const mortal = customElements(object).filter(([elementClass]) => elementClass.delete);
      for (const [elementClass, value] of mortal) keepElement(object, elementClass, value);
      if (mortal.length > 0) this.#kept.push(object);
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
  const opening = openingOf(file);
  return opening instanceof FileInput ? opening : refuse(kQ3ErrorReadStateInactive, 'the file is open for writing');
}

/** Makes the present state of an object the one that counts as not edited. */
export function trackEdits(object: SharedObject): void {
  trackedFrom.set(object, object.editIndex);
}

export function wasEdited(object: SharedObject): boolean {
  return (trackedFrom.get(object) ?? object.editIndex) !== object.editIndex;
}

export const isTracked = (object: SharedObject): boolean => trackedFrom.has(object);
