/** Unpacks a ZIP archive of one file, which is what some CAD systems write as `.stpZ`. */
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { fail, QD3DError } from '../../base/errors.js';

/** @throws If the archive is damaged, has no file or several, or its file has more than `maxBytes`. */
export function unzip(subject: string, bytes: Uint8Array, maxBytes: number): Uint8Array {
  let count = 0;
  function filter({ name, originalSize }: UnzipFileInfo): boolean {
    if (name.endsWith('/') || name.startsWith('__MACOSX/')) return false;
    if (++count > 1) fail('invalid-file', subject, 'this is a ZIP archive of several files; unpack it first');
    if (originalSize > maxBytes)
      fail('limit-exceeded', subject, `the file has more than the limit of ${maxBytes} bytes`);
    return true;
  }
  try {
    return (
      Object.values(unzipSync(bytes, { filter }))[0] ?? fail('invalid-file', subject, 'this is an empty ZIP archive')
    );
  } catch (error) {
    if (error instanceof QD3DError) throw error;
    fail('invalid-file', subject, `the compressed data is damaged: ${(error as Error).message}`);
  }
}
