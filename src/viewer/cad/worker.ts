/** The worker in which the viewer reads a STEP or IGES file. */
import { QD3DError } from '../../base/errors.js';
import type { CADModel } from '../../io/cad/model.js';
import { namesBesideModel } from '../../io/opened-file.js';
import { readModel } from '../../io/model.js';
import { sendModel, type ReadMessage, type ReadRequest } from './messages.js';

const send = (message: ReadMessage): void => postMessage(message);

/** Fetches a file in the model's folder. The reader is synchronous, and a worker may wait for a request. */
function fetchBeside(url: string, path: string): Uint8Array | null {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', new URL(namesBesideModel(path).map(encodeURIComponent).join('/'), url), false);
    request.responseType = 'arraybuffer';
    request.send();
    return request.status === 200 ? new Uint8Array(request.response as ArrayBuffer) : null;
  } catch {
    // The reader warns that the file was not opened.
    return null;
  }
}

addEventListener('message', ({ data: { bytes, url } }: MessageEvent<ReadRequest>) => {
  try {
    const model = readModel(bytes, {
      onProgress: (fraction) => send({ type: 'progress', fraction }),
      openExternal: url === null ? undefined : (path) => fetchBeside(url, path),
    });
    sendModel(model as CADModel, send);
  } catch (error) {
    send({
      type: 'error',
      code: error instanceof QD3DError ? error.code : 'invalid-file',
      message: (error as Error).message,
    });
  }
});
