import { gzipSync } from 'node:zlib';
import { Box } from 'qd3d';
import { read3DMF, write3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';

/** A text metafile with a run of blanks and the byte 0x90 in a comment, as macutils' binhex encoded it. */
const BINHEX = `From: a mailing list

(This file must be converted; you knew that already.)

:#Q*[H'9c,M0NE@B!9%9B9%e"3d%!N!9*!!!!!%[r-d40CA4KCQPXC5!S)$%J0L"
1Eh*YB@\`JG'pM2L!T#L-JN!#3!*!!N!#3!*!!)*!!#N*[H#!S)#NJN""#EhJJ+#!
T#PQS!!!:
`;

const bytesOf = (text) => new TextEncoder().encode(text);
const classesIn = (bytes) => read3DMF(bytes, { strict: true }).objects.map((object) => object.constructor);

describe('a metafile in an archive', () => {
  it.each(['text', 'binary'])('opens from gzip, in %s', (format) => {
    expect(classesIn(gzipSync(write3DMF([new Box()], { format })))).toEqual([Box]);
  });

  it('opens from a gzip file of several members', () => {
    const members = ['3DMetafile ( 1 6 Normal toc> ) Box ( )', ' Box ( )'].map((text) => gzipSync(text));
    expect(classesIn(Buffer.concat(members))).toEqual([Box, Box]);
  });

  it('opens from BinHex, with any line ends, and from BinHex in gzip', () => {
    for (const end of ['\n', '\r', '\r\n'])
      expect(classesIn(bytesOf(BINHEX.replaceAll('\n', end)))).toEqual([Box, Box]);
    expect(classesIn(gzipSync(BINHEX))).toEqual([Box, Box]);
  });

  it('is refused if the archive is damaged', () => {
    const at = BINHEX.length - 30;
    expect(() => read3DMF(bytesOf(BINHEX.slice(0, at)))).toThrow('the BinHex archive is cut short');
    expect(() => read3DMF(bytesOf(`${BINHEX.slice(0, at)}r${BINHEX.slice(at + 1)}`))).toThrow(
      /fails the checksum|cut short/,
    );
    expect(() => read3DMF(gzipSync(write3DMF([new Box()])).subarray(0, 30))).toThrow('the compressed data is damaged');
  });
});
