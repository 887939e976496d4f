/** The classes that describe the file itself, and the wrappers of unknown objects. */
import { CString } from '../../../scene/groups/list-groups.js';
import { ExternalReference } from '../../../scene/file-objects/external-reference.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import type { UnknownText } from '../../../scene/file-objects/unknown-object.js';
import { noFields, type Codec, type ObjectCodec } from '../codec.js';
import type { Choice, Pointer } from '../fields.js';
import { reject } from '../read/report.js';

/**
 * How a file shares objects. `normal` writes a shared object once, and lists it in a table of contents; `stream`
 * repeats it; `database` is like `normal`, but lists every object.
 */
export type MetafileMode = 'normal' | 'stream' | 'database';

export const MODES: readonly MetafileMode[] = ['normal', 'stream', 'database'];

export const ENDIAN: Choice<Endian> = { words: { BigEndian: 0, LittleEndian: 1 }, values: ['big', 'little'] };

export const HEADER: Codec<{ major: number; minor: number; mode: number; table: Pointer }> = {
  tag: '3DMF',
  label: '3DMetafile',
  fields: (io, data) => ({
    major: io.integer(2, false, data?.major),
    minor: io.integer(2, false, data?.minor),
    mode: io.more ? io.flags({ Normal: 0, Stream: 1, Database: 2 }, data?.mode) : 0,
    table: io.more ? io.pointer(data?.table) : 0,
  }),
};

interface TableEntry {
  id: number;
  location: Pointer;
  type: Pointer;
}

export const TABLE_OF_CONTENTS: Codec<{ next: Pointer; idSeed: number; typeSeed: number; entries: TableEntry[] }> = {
  tag: 'toc ',
  label: 'TableOfContents',
  fields(io, data) {
    const head = { next: io.pointer(data?.next), idSeed: io.uint(data?.idSeed), typeSeed: io.int(data?.typeSeed) };
    const hasTypes = io.uint(1) !== 0;
    io.uint(16);
    const count = io.count(data?.entries.length);
    const entries: TableEntry[] = [];
    // The entries that there are count for more than their number, since every reference hangs on them.
    while (data ? entries.length < count : io.more) {
      const entry = data?.entries[entries.length];
      io.reserve(1);
      entries.push({
        id: io.uint(entry?.id),
        location: io.pointer(entry?.location),
        type: hasTypes ? io.type(entry?.type) : 0,
      });
      io.line();
    }
    if (entries.length !== count) io.warn(`it calls for ${count} entries, but has ${entries.length}`);
    return { ...head, entries };
  },
};

export const REFERENCE: Codec<number> = { tag: 'rfrn', label: 'Reference', fields: (io, id) => io.uint(id) };

export const TYPE: Codec<{ tag: number; name: string }> = {
  tag: 'type',
  label: 'Type',
  hasStrings: true,
  fields: (io, data) => ({ tag: io.int(data?.tag), name: io.string(data?.name) }),
};

export const SET: Codec = { tag: 'set ', label: 'Set', fields: noFields };

export const NAME_ELEMENT: Codec = { tag: null, label: 'Apple Computer, Inc.:NameElement', fields: noFields };

export const UNKNOWN_BINARY: Codec<{ type: number; byteOrder: Endian; contents: Uint8Array }> = {
  tag: 'ukbn',
  label: 'UnknownBinary',
  fields(io, data) {
    const [type, size] = [io.int(data?.type), io.uint(data?.contents.length)];
    return { type, byteOrder: io.choice(ENDIAN, data?.byteOrder), contents: io.raw(size, data?.contents) };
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
  build: (referenceID, chunk) =>
    new ExternalReference({ referenceID, path: (chunk.object(CString) ?? reject('it names no file')).data }),
  split: ({ referenceID, path }) => ({ data: referenceID, parts: [new CString(path)] }),
};

const C_STRING: ObjectCodec<string, CString> = {
  tag: 'strc',
  label: 'CString',
  type: CString,
  hasStrings: true,
  fields: (io, text) => io.string(text),
  build: (text) => new CString(text),
  split: ({ data }) => ({ data }),
};

/** UTF-16, big-endian unless it has a byte-order mark. It is read as a `CString`, and so is written as one. */
const UNICODE: ObjectCodec<Uint8Array, CString> = {
  tag: 'uncd',
  label: 'Unicode',
  fields: (io, units) => io.raw(2 * io.uint(units && units.length / 2), units),
  build: (units) =>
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
