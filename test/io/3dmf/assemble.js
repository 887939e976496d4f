// Assembles metafiles field by field, in either encoding, with no help from the library.

const numbers =
  (setter, size) =>
  (...values) => ({
    text: values.join(' '),
    bytes(isLittle) {
      const view = new DataView(new ArrayBuffer(size * values.length));
      values.forEach((value, i) => view[setter](size * i, value, isLittle));
      return [...new Uint8Array(view.buffer)];
    },
  });

export const f = numbers('setFloat32', 4);
export const u8 = numbers('setUint8', 1);
export const u16 = numbers('setUint16', 2);
export const u32 = numbers('setUint32', 4);
export const word = (text, value) => ({ ...u32(value), text });
export const [FALSE, TRUE] = [word('False', 0), word('True', 1)];
export const [BIG, LITTLE] = [word('BigEndian', 0), word('LittleEndian', 1)];

export const utf8 = (text) => new TextEncoder().encode(text);
export const textOf = (bytes) => new TextDecoder().decode(bytes);
export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

const padded = (bytes) => [...bytes, ...new Array(-bytes.length & 3).fill(0)];
export const string = (text) => ({ text: JSON.stringify(text), bytes: () => padded([...utf8(text), 0]) });
export const raw = (...bytes) => ({
  text: `0x${Buffer.from(padded(bytes)).toString('hex').toUpperCase()}`,
  bytes: () => padded(bytes),
});

/** A field that the two encodings spell in different ways. */
export const either = (inText, inBinary) => ({ ...inBinary, text: inText.text });

const tagField = (tag) => u32(typeof tag === 'number' ? tag : Buffer.from(tag).readUInt32BE());

export const leaf = (tag, label, ...fields) => ({ tag, label, fields });
export const container = (...objects) => ({ tag: 'cntr', label: 'Container', objects });
export const beginGroup = (...objects) => ({ tag: 'bgng', label: 'BeginGroup', objects });
export const END_GROUP = leaf('endg', 'EndGroup');
export const DISPLAY_GROUP = leaf('dspg', 'DisplayGroup');
export const group = (...members) => [beginGroup(DISPLAY_GROUP), ...members, END_GROUP];
export const reference = (id) => leaf('rfrn', 'Reference', u32(id));

/** Lists an object, or the `BeginGroup` of a group, in the table of contents. */
export const listed = (id, object) =>
  Array.isArray(object) ? [listed(id, object[0]), ...object.slice(1)] : { ...object, id };

const rootOf = (object) => (object.objects?.length > 0 ? rootOf(object.objects.flat(Infinity)[0]) : object);

/** One line for each top-level object, after the header's. */
export function textFile(objects, { version = [1, 6], mode = 'Normal' } = {}) {
  const entries = [];
  function spell(object) {
    const { id, label, fields, objects } = object;
    if (id) entries.push(`${id} object${id}> ${rootOf(object).label}\n`);
    const content = objects?.flat(Infinity).map(spell) ?? fields.map(({ text }) => text);
    return [...(id ? [`object${id}:`] : []), label, '(', ...content, ')'].join(' ');
  }
  const lines = [objects].flat(Infinity).map(spell);
  const count = entries.length;
  const table = `tableofcontents0: TableOfContents ( tableofcontents1> ${count + 1} -1 1 16 ${count}\n${entries.join('')})`;
  const header = `3DMetafile ( ${version.join(' ')} ${mode} tableofcontents0> )`;
  return utf8([header, ...lines, count > 0 ? table : ''].join('\n'));
}

/** The first object starts at byte 24. */
export function binaryFile(objects, { version = [1, 6], mode = 'Normal', isLittle = false } = {}) {
  const bytes = [];
  const entries = [];
  const pointer = (offset) => (isLittle ? u32(offset, 0) : u32(0, offset));
  const patch = (at, field) => field.bytes(isLittle).forEach((byte, i) => (bytes[at + i] = byte));
  const put = (field) => patch(bytes.length, field);
  function chunk(object) {
    const start = bytes.length;
    if (object.id) entries.push([u32(object.id), pointer(start), tagField(rootOf(object).tag)]);
    put(tagField(object.tag));
    put(u32(0));
    object.fields?.forEach(put);
    object.objects?.flat(Infinity).forEach(chunk);
    patch(start + 4, u32(object.size ?? bytes.length - start - 8));
  }
  chunk(leaf('3DMF', '', u16(...version), u32(['Normal', 'Stream', 'Database'].indexOf(mode)), pointer(0)));
  [objects].flat(Infinity).forEach(chunk);
  if (entries.length > 0) {
    patch(16, pointer(bytes.length));
    chunk(leaf('toc ', '', pointer(0), u32(entries.length + 1, -1, 1, 16, entries.length), ...entries.flat()));
  }
  return Uint8Array.from(bytes);
}

/** For `describe.each`: a name, an assembler, and the options that have the library write the same encoding. */
export const ENCODINGS = [
  ['text', textFile, { format: 'text' }],
  ['big-endian binary', binaryFile, { format: 'binary' }],
  [
    'little-endian binary',
    (objects, options) => binaryFile(objects, { ...options, isLittle: true }),
    { format: 'binary', byteOrder: 'little' },
  ],
];

/** A text file with the given lines after its header. */
export const lines = (...content) => utf8(['3DMetafile ( 1 6 Normal toc> )', ...content].join('\n'));

// Objects that many tests use.
export const point = (x, y = 0, z = 0) => leaf('pnt ', 'Point', f(x, y, z));
export const diffuse = (r, g, b) => leaf('kdif', 'DiffuseColor', f(r, g, b));
export const attributeSet = (...parts) => container(leaf('attr', 'AttributeSet'), ...parts);
export const cString = (text) => leaf('strc', 'CString', string(text));
