/** Reads a STEP or IGES file for the viewer, in a worker so that the page stays responsive. */
import { QD3DError } from '../../base/errors.js';
import type { CADModel } from '../../io/cad/model.js';
import { openedCAD, type OpenedFile } from '../../io/opened-file.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import { receiveObject, type ReadMessage, type ReadRequest } from './messages.js';

/** Returns `null` if the worker cannot start, as under a policy that forbids workers or from another origin. */
function readInWorker(
  request: ReadRequest,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<CADModel | null> {
  let worker: Worker;
  try {
    // Bundlers recognise this exact form, and give the worker a file of its own.
    worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  } catch {
    return Promise.resolve(null);
  }
  const received: SharedObject[] = [];
  return new Promise<CADModel | null>((resolve, reject) => {
    const receive = (message: ReadMessage): void => {
      if (message.type === 'progress') onProgress(message.fraction);
      else if (message.type === 'object') received.push(receiveObject(message, received));
      else if (message.type === 'error') reject(new QD3DError(message.code, message.message));
      else {
        const { format, warnings, objects, parts } = message;
        const objectAt = (index: number): SharedObject => received[index];
        resolve({ format, warnings, objects: objects.map(objectAt), parts: parts.map(objectAt) as DisplayGroup[] });
      }
    };
    worker.onmessage = ({ data }: MessageEvent<ReadMessage>) => void Promise.resolve(data).then(receive).catch(reject);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(null);
    };
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** Reads a file in a worker, or else on the page's own thread and without the files that it refers to. */
export async function readCAD(
  request: ReadRequest,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<OpenedFile> {
  const model = await readInWorker(request, signal, onProgress);
  return openedCAD(model ?? ((await import('../../io/model.js')).readModel(request.bytes) as CADModel));
}
