/** The public entry point for reading a metafile. */
import { checkBoolean, checkKeys, show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { Camera, type AnyCamera } from '../../../scene/cameras.js';
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { Group } from '../../../scene/groups/group.js';
import { Light } from '../../../scene/shading/lights.js';
import { LightGroup } from '../../../scene/groups/list-groups.js';
import { NonDrawable } from '../../../scene/file-objects/non-drawable.js';
import type { SharedObject } from '../../../scene/object.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { ViewHints, type ViewHintsData } from '../../../scene/file-objects/view-hints.js';
import { asDrawable, type ExternalResolver } from './builder.js';
import type { MetafileMode } from '../codecs/structure.js';
import { MAX_INSTANCES } from '../limits.js';
import { MetafileReader, type ReaderSettings } from './reader.js';
import { reject, type FileWarning } from './report.js';
import type { MetafileFormat } from './sniff.js';
import { legacyDecoder, quote } from '../strings.js';

/**
 * Options of {@link read3DMF}.
 *
 * @category 3DMF
 */
export interface Read3DMFOptions {
  /** Makes damage an error instead of a warning. The default is `false`. */
  strict?: boolean;
  /**
   * The code page of text that is not Unicode, such as `windows-1252` or `shift_jis`. Files do not declare it. The
   * default is MacRoman.
   */
  encoding?: string;
  /**
   * Returns the content of a file that an external reference names, or `null` to leave it unopened. The path comes from
   * the metafile, so do not trust it. The opened file's own external references are not followed.
   */
  openExternal?: (path: string) => Uint8Array | null;
}

/**
 * The content of a metafile.
 *
 * @category 3DMF
 */
export interface Metafile {
  /**
   * The top-level objects in order. All can be submitted: lights, cameras and strings are wrapped in a `NonDrawable`.
   */
  readonly objects: SharedObject[];
  /** The view hints, cameras and lights of the whole file, merged into one object, or `null` if there are none. */
  readonly viewHints: ViewHints | null;
  /** Everything that was skipped, repaired or replaced, in file order. */
  readonly warnings: FileWarning[];
  /** Whether the file is text or binary. */
  readonly format: MetafileFormat;
  /** The byte order of a binary file. It is `big` for a text file. */
  readonly byteOrder: Endian;
  /** How the file stores shared objects. */
  readonly mode: MetafileMode;
  /** The version of the format that the header declares. */
  readonly version: {
    /** The number before the point, such as the 1 of version 1.6. */
    readonly major: number;
    /** The number after the point, such as the 6 of version 1.6. */
    readonly minor: number;
  };
}

/** Returns a resolver that opens each external file once and records its reader in `opened`. */
function externalResolver(
  { openExternal }: Read3DMFOptions,
  settings: ReaderSettings,
  opened: Map<string, MetafileReader | null>,
): ExternalResolver {
  return ({ path, referenceID }) => {
    if (!opened.has(path)) {
      opened.set(path, null);
      const bytes = openExternal?.(path);
      if (bytes) opened.set(path, new MetafileReader(bytes, settings));
    }
    const reader = opened.get(path);
    return reader ? (reader.lookUp(referenceID) ?? reject(`${quote(path)} has no object ${referenceID}`)) : null;
  };
}

/**
 * Merges the hints found anywhere in the objects. The first hint of each kind wins, except that all lights are kept.
 */
function mergeHints(objects: readonly SharedObject[]): ViewHints | null {
  const merged: Partial<ViewHintsData> = {};
  const lights = new Set<SharedObject>();
  const seen = new Set<SharedObject>();
  for (const stack = objects.toReversed(); stack.length > 0;) {
    const object = stack.pop() as SharedObject;
    if (object instanceof NonDrawable) stack.push(object.object);
    else if (object instanceof Light) lights.add(object);
    else if (object instanceof Camera) merged.camera ??= object as AnyCamera;
    else if (object instanceof ViewHints) {
      for (const [key, hint] of Object.entries(object.data)) (merged as Record<string, unknown>)[key] ??= hint;
      if (object.data.lights) stack.push(object.data.lights);
    } else if (object instanceof Group && !seen.has(object)) {
      seen.add(object);
      for (let position = object.last; position; position = position.previous) stack.push(position.object);
    }
  }
  if (lights.size > 0) merged.lights = new LightGroup([...lights]);
  return Object.keys(merged).length > 0 ? new ViewHints(merged) : null;
}

/** @throws If a traversal of the objects would exceed the limit on instances. */
export function checkInstances(objects: readonly SharedObject[]): void {
  const count = objects.reduce((sum, object) => sum + (object instanceof DisplayGroup ? object.instanceCount : 1), 1);
  if (count > MAX_INSTANCES) {
    fail('limit-exceeded', '3DMF', `shared groups multiply to ${count} instances; the limit is ${MAX_INSTANCES}`);
  }
}

/**
 * Reads a QuickDraw 3D metafile, text or binary. A damaged object is skipped with a warning, and the rest is kept.
 *
 * @throws If the bytes are not a metafile, exceed a limit, or describe an object that contains itself.
 * @example
 * const { objects, warnings } = read3DMF(new Uint8Array(await file.arrayBuffer()));
 * @category 3DMF
 */
export function read3DMF(bytes: Uint8Array | ArrayBuffer, options: Read3DMFOptions = {}): Metafile {
  const subject = 'read3DMF';
  checkKeys(subject, 'options', options, ['strict', 'encoding', 'openExternal']);
  const strict = checkBoolean(subject, 'strict', options.strict ?? false);
  if (options.openExternal !== undefined && typeof options.openExternal !== 'function') {
    fail('invalid-value', subject, `openExternal is ${show(options.openExternal)}; it must be a function`);
  }
  const opened = new Map<string, MetafileReader | null>();
  const legacy = options.encoding === undefined ? undefined : legacyDecoder(subject, options.encoding);
  const settings = { strict, legacy, makesDrawable: true };
  const reader = new MetafileReader(bytes, { ...settings, follow: externalResolver(options, settings, opened) });
  const objects: SharedObject[] = [];
  for (let object = reader.read(); object; object = reader.read()) objects.push(asDrawable(object));
  checkInstances(objects);
  const { report, source, mode, major, minor } = reader.contents;
  const { warnings } = report;
  for (const [path, other] of opened) {
    for (const { code, message } of other?.contents.report.warnings ?? []) {
      warnings.push({ code, message: `${quote(path)}, ${message}` });
    }
  }
  const { format, byteOrder } = source;
  return { objects, viewHints: mergeHints(objects), warnings, format, byteOrder, mode, version: { major, minor } };
}
