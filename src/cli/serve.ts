/** The server of `qd3d view`. It answers from a table in memory, so no request can reach the file system. */
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join } from 'node:path';
import { sniff } from '../io/3dmf/read/sniff.js';
import { readInput } from './files.js';
import { causeOf } from './terminal.js';

const HOST = '127.0.0.1';

const PAGE = 'viewer.html';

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

/** Serves the page in `folder` and a snapshot of one model on the loopback interface. Port 0 picks any free port. */
export async function serve(path: string, port: number, folder: string): Promise<{ server: Server; url: string }> {
  const bytes = await readInput(path);
  sniff(bytes);
  const name = basename(path);
  const resources = (await loadPage(folder)).set(`/model/${name}`, { type: BINARY_TYPE, bytes });
  const startURL = `/${PAGE}?${new URLSearchParams({ src: `model/${encodeURIComponent(name)}` })}`;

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
