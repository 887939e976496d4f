/** Tells the CAD formats from the start of a file. It imports no reader, so a page can ask before it loads one. */

/** The number of leading bytes from which the format is told. */
const HEAD_LENGTH = 16384;

/** Returns whether a text starts like a STEP exchange file. The format ignores line ends, even within a word. */
export function isExchangeFile(text: string): boolean {
  return /ISO-10303-21\s*;/i.test(text.slice(0, HEAD_LENGTH).replace(/[\r\n]/g, ''));
}

/** An IGES record has its section's letter in column 73, and then its number. The first is that of S or G. */
function isIGES(text: string): boolean {
  return /[SG][ 0]{6}1\s*$|^.{72}[SG][ 0]{6}1/im.test(text);
}

/** Returns the format of a file that is not compressed, or `null` if it is neither STEP nor IGES. */
export function cadFormatOf(bytes: Uint8Array): 'step' | 'iges' | null {
  // UTF-16 puts a zero byte beside each ASCII character.
  const head = (Reflect.apply(String.fromCharCode, null, bytes.subarray(0, HEAD_LENGTH)) as string).replaceAll(
    '\0',
    '',
  );
  // A metafile's comments and strings may quote another format.
  if (/^(3DMF|FMD3)|^\W*3DMetafile/i.test(head)) return null;
  if (isExchangeFile(head)) return 'step';
  return isIGES(head) ? 'iges' : null;
}
