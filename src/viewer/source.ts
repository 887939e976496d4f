/** Fetches the bytes of a model for the viewer, and parses them. */
import { MAX_BYTES } from '../io/3dmf/limits.js';
import { cadFormatOf } from '../io/cad/format.js';
import type { OpenedFile } from '../io/opened-file.js';
import { show } from '../base/check.js';
import { fail, QD3DError } from '../base/errors.js';

/**
 * The source of a model: a URL, a file, or its bytes.
 *
 * @category Viewer element
 */
export type ViewerSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/** Receives the number of bytes that have been loaded, and the total, which is 0 if it is not known. */
type OnProgress = (loaded: number, total: number) => void;

const NAME = 'qd3d-viewer';

function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) fail('limit-exceeded', NAME, `the file has ${bytes} bytes or more; the limit is ${MAX_BYTES}`);
}

async function download(address: string | URL, signal: AbortSignal, onProgress: OnProgress): Promise<Blob> {
  const response = await fetch(address, { signal });
  if (!response.ok) {
    fail('invalid-file', NAME, `the server answered ${`${response.status} ${response.statusText}`.trim()}`);
  }
  // The length of a compressed response is not that of the file.
  const total = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length')) || 0;
  checkSize(total);
  const chunks: BlobPart[] = [];
  const reader = response.body?.getReader();
  let loaded = 0;
  while (reader) {
    const { done, value: chunk } = await reader.read();
    if (done) break;
    chunks.push(chunk);
    loaded += chunk.length;
    checkSize(loaded);
    onProgress(loaded, loaded > total ? 0 : total);
  }
  return new Blob(chunks);
}

async function bytesOf(
  source: ViewerSource,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Uint8Array | ArrayBuffer> {
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return source;
  if (!(source instanceof Blob || source instanceof URL || typeof source === 'string')) {
    fail('invalid-value', NAME, `the source is ${show(source)}; it must be an address, a Blob or bytes`);
  }
  try {
    const blob = source instanceof Blob ? source : await download(source, signal, onProgress);
    checkSize(blob.size);
    return await blob.arrayBuffer();
  } catch (error) {
    if (error instanceof QD3DError) throw error;
    const hint = source instanceof Blob ? 'it may be a folder' : 'check the address, the connection and CORS';
    fail('invalid-file', NAME, `the file could not be read; ${hint} (${(error as Error).message})`);
  }
}

/** Returns the absolute address of a source that has one. */
function urlOf(source: ViewerSource): string | null {
  return typeof source === 'string' || source instanceof URL ? new URL(source, document.baseURI).href : null;
}

/**
 * Loads and parses a model. Each reader is imported on demand, so that it stays out of a page's first download.
 * `onRead` is given the fraction of a CAD file that has been read.
 */
export async function readSource(
  source: ViewerSource,
  signal: AbortSignal,
  onProgress: OnProgress,
  onRead: (fraction: number) => void,
): Promise<OpenedFile> {
  const [given, { decompress }] = await Promise.all([
    bytesOf(source, signal, onProgress),
    import('../io/cad/source.js'),
  ]);
  signal.throwIfAborted();
  const bytes = decompress(NAME, given, MAX_BYTES);
  if (cadFormatOf(bytes)) return (await import('./cad/read.js')).readCAD({ bytes, url: urlOf(source) }, signal, onRead);
  const { read3DMF } = await import('../io/3dmf/read/read.js');
  signal.throwIfAborted();
  return read3DMF(bytes);
}
