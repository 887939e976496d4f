/** Codecs for the chunks that describe the file itself, for strings and references, and for unknown objects. */
import { CString } from '../../../scene/groups/list-groups.js';
import { ExternalReference } from '../../../scene/file-objects/external-reference.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import type { UnknownText } from '../../../scene/file-objects/unknown-object.js';
import { noFields, type Codec, type ObjectCodec } from '../codec.js';
import type { Enumeration, FilePointer } from '../fields.js';
import { reject } from '../read/report.js';

/**
 * How a file shares objects. `normal` writes a shared object once, and lists it in a table of contents; `stream`
 * repeats it; `database` is like `normal`, but lists every object.
 *
 * @category 3DMF
 */
export type MetafileMode = 'normal' | 'stream' | 'database';

export const MODES: readonly MetafileMode[] = ['normal', 'stream', 'database'];

/** The bits of the header's mode field. */
export const MODE_FLAGS = { Normal: 0, Stream: 1, Database: 2 };

export const ENDIAN: Enumeration<Endian> = { keywords: { BigEndian: 0, LittleEndian: 1 }, values: ['big', 'little'] };

export const HEADER: Codec<{ major: number; minor: number; mode: number; table: FilePointer }> = {
  tag: '3DMF',
  label: '3DMetafile',
  fields: (io, data) => ({
    major: io.integer(2, false, data?.major),
    minor: io.integer(2, false, data?.minor),
    mode: io.hasMore ? io.flags(MODE_FLAGS, data?.mode) : 0,
    table: io.hasMore ? io.pointer(data?.table) : 0,
  }),
};

interface TableEntry {
  id: number;
  location: FilePointer;
  type: FilePointer;
}

/** Maps reference IDs to chunks. The seeds are the next free reference ID and the next free custom tag. */
export const TABLE_OF_CONTENTS: Codec<{ next: FilePointer; idSeed: number; typeSeed: number; entries: TableEntry[] }> =
  {
    tag: 'toc ',
    label: 'TableOfContents',
    fields(io, data) {
      const head = { next: io.pointer(data?.next), idSeed: io.uint(data?.idSeed), typeSeed: io.int(data?.typeSeed) };
      const hasTypes = io.uint(1) !== 0;
      io.uint(16); // This is the size of an entry, which the entry type already implies.
      const count = io.count(data?.entries.length);
      const entries: TableEntry[] = [];
      // The reader trusts the data rather than the count, because a lost entry would break every reference to it.
      while (data ? entries.length < count : io.hasMore) {
        const entry = data?.entries[entries.length];
        io.reserve(1);
        entries.push({
          id: io.uint(entry?.id),
          location: io.pointer(entry?.location),
          type: hasTypes ? io.classId(entry?.type) : 0,
        });
        io.endLine();
      }
      if (entries.length !== count) io.warn(`it calls for ${count} entries, but has ${entries.length}`);
      return { ...head, entries };
    },
  };

export const REFERENCE: Codec<number> = { tag: 'rfrn', label: 'Reference', fields: (io, id) => io.uint(id) };

/** Names the custom class that a negative tag stands for in this file. */
export const TYPE: Codec<{ tag: number; name: string }> = {
  tag: 'type',
  label: 'Type',
  hasStrings: true,
  fields: (io, data) => ({ tag: io.int(data?.tag), name: io.string(data?.name) }),
};

/** A wrapper around an object's elements. */
export const SET: Codec = { tag: 'set ', label: 'Set', fields: noFields };

export const NAME_ELEMENT: Codec = { tag: null, label: 'Apple Computer, Inc.:NameElement', fields: noFields };

export const UNKNOWN_BINARY: Codec<{ type: number; byteOrder: Endian; contents: Uint8Array }> = {
  tag: 'ukbn',
  label: 'UnknownBinary',
  fields(io, data) {
    const [type, size] = [io.int(data?.type), io.uint(data?.contents.length)];
    return { type, byteOrder: io.enumeration(ENDIAN, data?.byteOrder), contents: io.raw(size, data?.contents) };
  },
};

export const UNKNOWN_TEXT: Codec<Pick<UnknownText, 'label' | 'contents'>> = {
  tag: 'uktx',
  label: 'UnknownText',
  hasStrings: true,
  fields: (io, data) => ({ label: io.string(data?.label), contents: io.string(data?.contents) }),
};

const EXTERNAL_REFERENCE: ObjectCodec<number, ExternalReference> = {
  tag: 'rfex',
  label: 'ExternalReference',
  type: ExternalReference,
  fields: REFERENCE.fields,
  decode: (referenceID, chunk) =>
    new ExternalReference({ referenceID, path: (chunk.takeObject(CString) ?? reject('it names no file')).data }),
  encode: ({ referenceID, path }) => ({ data: referenceID, subObjects: [new CString(path)] }),
};

const C_STRING: ObjectCodec<string, CString> = {
  tag: 'strc',
  label: 'CString',
  type: CString,
  hasStrings: true,
  fields: (io, text) => io.string(text),
  decode: (text) => new CString(text),
  encode: ({ data }) => ({ data }),
};

/** A UTF-16 string, big-endian unless it has a byte-order mark. It is read, and so written again, as a `CString`. */
const UNICODE: ObjectCodec<Uint8Array, CString> = {
  tag: 'uncd',
  label: 'Unicode',
  fields: (io, units) => io.raw(2 * io.uint(units && units.length / 2), units),
  decode: (units) =>
    new CString(new TextDecoder(units[0] === 0xff && units[1] === 0xfe ? 'utf-16le' : 'utf-16be').decode(units)),
};

export const STRUCTURE = [
  HEADER,
  TABLE_OF_CONTENTS,
  REFERENCE,
  TYPE,
  SET,
  NAME_ELEMENT,
  UNKNOWN_BINARY,
  UNKNOWN_TEXT,
  EXTERNAL_REFERENCE,
  C_STRING,
  UNICODE,
];
