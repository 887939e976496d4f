import { exec } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';

const root = new URL('../', import.meta.url);
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

/** A Vite plugin that serves the manual beside the examples. It is built when it is first asked for. */
export function serveDocs() {
  let built;
  return {
    name: 'serve-docs',
    configureServer(server) {
      server.middlewares.use('/docs', async (request, response) => {
        // Parsing the URL resolves any dot segments, so the path cannot leave the folder.
        const path = new URL(request.url, 'file:///').pathname.replace(/\/$/, '/index.html');
        try {
          await (built ??= promisify(exec)('npx typedoc --treatWarningsAsErrors false', { cwd: root }));
          const body = await readFile(new URL(`site/docs${path}`, root));
          response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
        } catch (error) {
          response.writeHead(error.code === 'ENOENT' ? 404 : 500, { 'Content-Type': 'text/plain' }).end(error.message);
        }
      });
    },
  };
}
