import { read3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import {
  binaryFile,
  container,
  cString,
  ENCODINGS,
  join,
  leaf,
  lines,
  listed,
  point,
  raw,
  reference,
  textFile,
  textOf,
  utf8,
} from '../assemble.js';
import { written } from '../fixtures/index.js';
import { failure, messagesOf, snapshot, xyz } from '../scenes.js';

const objects = [listed(1, point(7)), ...written.map(([, objects]) => objects), reference(1)];
const named = container(point(1), container(leaf(-1, 'Apple Computer, Inc.:NameElement'), cString('café')));
const text = `${textOf(textFile([objects, named]))}\n`.replace(/\n/g, ' # a "comment ( with é\n');
const clean = snapshot(read3DMF(utf8(text)).objects);

const utf16 = (string) => Buffer.from(string, 'utf16le');
const outsideStrings = (change) =>
  text.replace(/"[^"\n]*"|[^"]+|"/g, (part) => (part.startsWith('"') ? part : change(part)));

function macBinary(content, secondHeader = 0) {
  const header = Buffer.alloc(128 + secondHeader);
  header.write('\x05Chair', 1);
  header.write('3DMFttxt', 65);
  header.writeUInt32BE(content.length, 83);
  header.writeUInt16BE(secondHeader, 120);
  // What follows the data fork is no part of the metafile, whatever it looks like.
  return join(header, content, Buffer.alloc(-content.length & 127), content);
}

function appleSingle(content) {
  const header = Buffer.alloc(38);
  [0x51600, 0x20000].forEach((value, i) => header.writeUInt32BE(value, 4 * i));
  header.writeUInt16BE(1, 24);
  [1, 38, content.length].forEach((value, i) => header.writeUInt32BE(value, 26 + 4 * i));
  return join(header, content);
}

describe('a text file', () => {
  it.each(
    Object.entries({
      'CR line ends': utf8(text.replace(/\n/g, '\r')),
      'CRLF line ends': utf8(text.replace(/\n/g, '\r\n')),
      MacRoman: Buffer.from(text.replace(/é/g, '\x8e'), 'latin1'),
      'a UTF-8 byte-order mark': utf8(`\ufeff${text}`),
      'UTF-16LE': utf16(`\ufeff${text}`),
      'UTF-16BE': utf16(`\ufeff${text}`).swap16(),
      'UTF-16LE with no mark': utf16(text),
      'UTF-16BE with no mark': utf16(text).swap16(),
      'upper case': utf8(outsideStrings((part) => part.toUpperCase())),
      'lower case': utf8(outsideStrings((part) => part.toLowerCase())),
      'blank lines and comments before the header': utf8(`\n \t\n${'# 3DMF (a chair)\n'.repeat(1000)}\n${text}`),
      'no blanks beside parentheses': utf8(text.replace(/ ?([()]) ?/g, '$1')),
      'parentheses on lines of their own': utf8(textOf(textFile([objects, named])).replace(/[()]/g, '\n$&\n')),
      'commas between numbers': utf8(text.replace(/(\d) (?=[-\d])/g, '$1, ')),
      'no-break spaces': utf8(outsideStrings((part) => part.replace(/ /g, '\u00a0'))),
      'a Ctrl-Z and zeros at its end': join(utf8(text), [26, 0, 0, 0]),
      'a MacBinary wrapper': macBinary(utf8(text)),
      'a MacBinary wrapper round UTF-16': macBinary(utf16(`\ufeff${text}`)),
      'an AppleSingle wrapper': appleSingle(utf8(text)),
    }),
  )('gives the same scene with %s', (_, bytes) => {
    const file = read3DMF(bytes);
    expect(messagesOf(file)).toEqual([]);
    expect(snapshot(file.objects)).toEqual(clean);
    expect(file.objects.at(-1).name).toBe('café');
  });

  it.each([
    ['a signature', `${text}-- \nSent from a Mac (really) :-)`],
    ['an open quote and parenthesis', `${text}@@ "x ( y`],
    ['bytes', `${text}\xff\xfe\x80(\x01)\x90))`],
    ['mail headers', `From: a friend\nSubject: the chair\n\n${text}`],
  ])('gives the same scene, and a warning, with %s round it', (_, content) => {
    const file = read3DMF(utf8(content));
    expect(messagesOf(file)).toEqual([expect.stringMatching(/^line \d+: the text from .* belongs to no object/)]);
    expect(snapshot(file.objects)).toEqual(clean);
  });

  it.each([
    ['1 -.5 2.', xyz(1, -0.5, 2)],
    ['+1e1 1.5E+003 25e-02', xyz(10, 1500, 0.25)],
    ['1.5f 0.12500000000000000000000000 007', xyz(1.5, 0.125, 7)],
    ['-1.000-2.000-3.000', xyz(-1, -2, -3)],
  ])('reads the numbers %s', (numbers, wanted) => {
    expect(read3DMF(lines(`Point ( ${numbers} )`), { strict: true }).objects[0].getData().point).toEqual(wanted);
  });

  it('reads a long run of numbers with no blanks between them', () => {
    const [line] = read3DMF(lines(`PolyLine ( 50000 ${'-1.5'.repeat(150_000)} )`), { strict: true }).objects;
    expect(line.shape.vertices.at(-1).point).toEqual(xyz(-1.5, -1.5, -1.5));
  });

  it('joins raw data across tokens and comments, with or without padding', () => {
    for (const data of ['0x01 0X0a0B', '0x010a # )\n 0x0b00', '0x010a0b 0x00']) {
      const [marker] = read3DMF(lines(`Marker ( 0 0 0 0 0 8 3 1 BigEndian ${data} )`), { strict: true }).objects;
      expect([...marker.getData().bitmap.image]).toEqual([1, 10, 11]);
    }
  });
});

describe.each(ENCODINGS.slice(1))('a %s file', (_, assemble) => {
  const bytes = assemble(objects);
  const clean = snapshot(read3DMF(bytes).objects);

  it.each([
    ['in a MacBinary wrapper', macBinary(bytes), 0],
    ['in a MacBinary wrapper with a second header', macBinary(bytes, 128), 0],
    ['in an AppleSingle wrapper', appleSingle(bytes), 0],
    ['as an ArrayBuffer', bytes.slice().buffer, 0],
    ['at an odd place in its buffer', join([9], bytes, [9]).subarray(1, -1), 0],
    ['with padding', join(bytes, Buffer.alloc(77)), 0],
    ['with a line end after it', join(bytes, [13, 10]), 1],
    ['with text after it', join(bytes, utf8('This file was downloaded from an archive.')), 1],
    ['with all ones after it', join(bytes, Buffer.alloc(100, 255)), 1],
  ])('gives the same scene %s', (_, variant, warnings) => {
    const file = read3DMF(variant);
    expect(file.warnings).toHaveLength(warnings);
    expect(snapshot(file.objects)).toEqual(clean);
  });

  it('counts offsets from the start of the wrapper', () => {
    expect(read3DMF(macBinary(assemble(reference(1)))).warnings[0].offset).toBe(128 + 24);
  });
});

it.each([
  ['0xFF21FF22', '\uff21\uff22'],
  ['0xFFFE21FF', '\uff21'],
  ['0xFEFFFF21', '\uff21'],
])('reads the Unicode object %s as big-endian, unless it has a mark', (data, wanted) => {
  expect(read3DMF(lines(`Unicode ( 2 ${data} )`), { strict: true }).objects[0].object.getData()).toBe(wanted);
});

describe('a code page', () => {
  // The second byte of this character in Shift JIS is a backslash.
  const cases = [
    ['shift_jis', [0x95, 0x5c], '表'],
    ['windows-1252', [0x63, 0xe9], 'cé'],
    [undefined, [0x63, 0x8e], 'cé'],
  ];

  it.each(cases)('may be named: %s', (encoding, bytes, wanted) => {
    for (const file of [join(lines('CString ( "'), bytes, utf8('" )')), binaryFile(leaf('strc', '', raw(...bytes)))]) {
      expect(read3DMF(file, { encoding, strict: true }).objects[0].object.getData()).toBe(wanted);
    }
  });

  it('does not override UTF-8', () => {
    for (const file of [textFile(cString('é')), binaryFile(cString('é'))]) {
      expect(read3DMF(file, { encoding: 'shift_jis' }).objects[0].object.getData()).toBe('é');
    }
  });

  it.each(['klingon', 'utf-16', 5])('cannot be %s', (encoding) => {
    expect(() => read3DMF(lines(), { encoding })).toThrow(failure('invalid-value', /encoding/));
  });
});

describe('another kind of file', () => {
  it.each([
    [/3MF \(3D Manufacturing Format\) package/, join(utf8('PK\x03\x04'), Buffer.alloc(26), utf8('3D/3dmodel.model'))],
    [
      /model part of a 3MF/,
      utf8('<?xml version="1.0"?><model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'),
    ],
    [/Rhino 3DM/, utf8('3D Geometry File Format       70')],
    [/Rhino 3DM/, macBinary(utf8('3D Geometry File Format        4'))],
    [/ZIP archive/, utf8('PK\x03\x04chair.3dmf')],
    [/AppleDouble/, join([0, 5, 0x16, 7], Buffer.alloc(60))],
    [/web page/, utf8('<!DOCTYPE html><title>Not found</title>')],
    [/empty/, new Uint8Array(0)],
    [/starts with neither/, utf8('3DMF is a file format.')],
    [/damaged header/, utf8('3DMetafile ( ')],
  ])('is told to be %s', (message, bytes) => {
    expect(() => read3DMF(bytes)).toThrow(failure('invalid-file', message));
  });

  it('is no string, and takes no unknown option', () => {
    expect(() => read3DMF('chair.3dmf')).toThrow(failure('invalid-value', /must be the file's content/));
    expect(() => read3DMF(lines(), { strikt: true })).toThrow(failure('invalid-value', /strikt/));
  });
});
