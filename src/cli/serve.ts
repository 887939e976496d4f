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

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const BYTES = 'application/octet-stream';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

interface Resource {
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** The built page and what it loads, which lie in one folder, by their paths on the server. */
async function pageIn(folder: string): Promise<Map<string, Resource>> {
  const names = await readdir(folder).catch((): string[] => []);
  if (!names.includes(PAGE)) throw new Error('the viewer page is missing from this package; run "npm run build"');
  const resources = new Map<string, Resource>();
  for (const name of names) {
    resources.set(`/${name}`, { type: TYPES[extname(name)] ?? BYTES, bytes: await readFile(join(folder, name)) });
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

/** Serves the page in `folder`, and one file as it is now, on loopback. With port 0 the system picks a free one. */
export async function serve(path: string, port: number, folder: string): Promise<{ server: Server; url: string }> {
  const bytes = await readInput(path);
  sniff(bytes);
  const name = basename(path);
  const resources = (await pageIn(folder)).set(`/model/${name}`, { type: BYTES, bytes });
  const start = `/${PAGE}?${new URLSearchParams({ src: `model/${encodeURIComponent(name)}` })}`;

  const server = createServer(({ method, url, headers }, response) => {
    const answer = (status: number, more: Record<string, string | number> = {}, body?: Uint8Array): void =>
      void response.writeHead(status, { ...HEADERS, ...more }).end(body);
    // A site that has pointed its own name at this machine must not be able to read the file.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) return answer(403);
    if (method !== 'GET' && method !== 'HEAD') return answer(405, { Allow: 'GET, HEAD' });
    if (pathOf(url) === '/') return answer(302, { Location: start });
    const found = resources.get(pathOf(url));
    if (!found) return answer(404);
    answer(200, { 'Content-Type': found.type, 'Content-Length': found.bytes.length }, found.bytes);
  });
  await once(server.listen(port, HOST), 'listening').catch((error: unknown) => {
    throw new Error(`cannot listen on port ${port}: ${causeOf(error)}`);
  });
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}${start}` };
}
