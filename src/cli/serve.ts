/** The server of `qd3d view`. It answers from a table in memory, so no request can reach the file system. */
import { once } from 'node:events';
import { readInput } from './files/input.js';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, dirname, extname, join } from 'node:path';
import { sniff } from '../io/3dmf/read/sniff.js';
import { namesBesideModel } from '../io/opened-file.js';
import { readModel } from '../io/model.js';
import { isCAD, readBeside } from './files/open-model.js';
import { readGivenFiles } from './cc/given-files.js';
import { causeOf } from './terminal.js';

const HOST = '127.0.0.1';

const PAGE = 'viewer.html';
const PROGRAM_PAGE = 'program.html';

/** The first bytes of a WebAssembly module. */
const WASM_SIGNATURE = [0x00, 0x61, 0x73, 0x6d];

const MIME_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const BINARY_TYPE = 'application/octet-stream';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

interface Resource {
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** Loads the built viewer page and its assets from one folder, keyed by their URL paths. */
async function loadPage(folder: string): Promise<Map<string, Resource>> {
  const names = await readdir(folder).catch((): string[] => []);
  if (!names.includes(PAGE)) throw new Error('the viewer page is missing from this package; run "npm run build"');
  const resources = new Map<string, Resource>();
  for (const name of names) {
    resources.set(`/${name}`, {
      type: MIME_TYPES[extname(name)] ?? BINARY_TYPE,
      bytes: await readFile(join(folder, name)),
    });
  }
  return resources;
}

function pathOf(target = ''): string {
  try {
    return decodeURIComponent(target.split('?')[0]);
  } catch {
    return '';
  }
}

/** Returns the files that a CAD assembly refers to, by their paths from its folder. Finding them takes a whole reading. */
function referencedFiles(bytes: Uint8Array, folder: string): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const openExternal = (path: string): Uint8Array | null => {
    const contents = readBeside(folder, path);
    // The model must not be able to have any other file of its folder served.
    if (contents && isCAD(contents)) files.set(namesBesideModel(path).join('/'), contents);
    return contents;
  };
  readModel(bytes, { openExternal });
  return files;
}

/** Adds a snapshot of a model, or of a program and its files, and returns the address of the page that shows it. */
async function addContent(resources: Map<string, Resource>, path: string, files: readonly string[]): Promise<string> {
  const add = (folder: string, name: string, bytes: Uint8Array): string => {
    resources.set(`/${folder}/${name}`, { type: BINARY_TYPE, bytes });
    return `${folder}/${encodeURIComponent(name)}`;
  };
  const bytes = await readInput(path);
  const isProgram = WASM_SIGNATURE.every((byte, i) => bytes[i] === byte);
  if (isCAD(bytes)) for (const [name, contents] of referencedFiles(bytes, dirname(path))) add('model', name, contents);
  else if (!isProgram) sniff(bytes);
  if (!isProgram && files.length > 0) throw new Error('--file is only for a program');
  const query = new URLSearchParams({ src: add('model', basename(path), bytes) });
  for (const [name, contents] of await readGivenFiles(files)) query.append('file', add('files', name, contents));
  return `/${isProgram ? PROGRAM_PAGE : PAGE}?${query}`;
}

/** Serves the pages in `folder` and one model or program on the loopback interface. Port 0 picks any free port. */
export async function serve(
  path: string,
  port: number,
  folder: string,
  files: readonly string[] = [],
): Promise<{ server: Server; url: string }> {
  const content = new Map<string, Resource>();
  const startURL = await addContent(content, path, files);
  const resources = new Map([...(await loadPage(folder)), ...content]);

  const server = createServer(({ method, url, headers }, response) => {
    const respond = (status: number, extraHeaders: Record<string, string | number> = {}, body?: Uint8Array): void =>
      void response.writeHead(status, { ...HEADERS, ...extraHeaders }).end(body);
    // Checking the host name stops a web site from reading the file through DNS rebinding.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) return respond(403);
    if (method !== 'GET' && method !== 'HEAD') return respond(405, { Allow: 'GET, HEAD' });
    if (pathOf(url) === '/') return respond(302, { Location: startURL });
    const found = resources.get(pathOf(url));
    if (!found) return respond(404);
    respond(200, { 'Content-Type': found.type, 'Content-Length': found.bytes.length }, found.bytes);
  });
  await once(server.listen(port, HOST), 'listening').catch((error: unknown) => {
    throw new Error(`cannot listen on port ${port}: ${causeOf(error)}`);
  });
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}${startURL}` };
}
