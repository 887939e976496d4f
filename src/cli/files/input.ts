/** Reads the command's inputs. */
import { createReadStream } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { MAX_BYTES } from '../../io/3dmf/limits.js';

const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES} bytes`;

async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads a file, a pipe or a stream. An oversized input is refused before it fills the memory. */
export async function readInput(source: string | AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  if (typeof source !== 'string') return readStream(source);
  const stats = await stat(source).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' && /[*?]/.test(source) ? new Error('no file matches it') : error;
  });
  if (stats.isDirectory()) throw new Error('it is a folder, with no model to open');
  if (stats.size > MAX_BYTES) throw new Error(TOO_LARGE);
  return stats.isFile() ? readFile(source) : readStream(createReadStream(source));
}

/** Reads the first `length` bytes of a file as Latin-1 text. */
export async function readStart(path: string, length: number): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await file.close();
  }
}
