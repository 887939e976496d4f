import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serve } from '../../src/cli/serve.js';
import { BOX, folderWith } from './support.js';

const NAME = 'é #1 & 100%.3dmf';

async function started() {
  const page = folderWith({ 'viewer.html': '<p>viewer', 'viewer.js': '0' });
  const at = folderWith({ [NAME]: BOX, 'other.3dmf': BOX });
  const { server, url } = await serve(at(NAME), 0, page());
  onTestFinished(() => void server.close().closeAllConnections());
  const { address, port } = server.address();
  // Unlike fetch, this sends the path and the headers as they are given.
  const statusOf = async (path, options = {}) => {
    const [response] = await once(request({ host: address, port, path, ...options }).end(), 'response');
    return response.resume().statusCode;
  };
  return { url, address, port, statusOf, at, page };
}

describe('the server of qd3d view', () => {
  it('gives the page, its script and the file that its address names, on loopback', async () => {
    const { url, address } = await started();
    expect(address).toBe('127.0.0.1');
    const page = await fetch(new URL('/', url));
    expect([page.url, await page.text()]).toEqual([url, '<p>viewer']);
    expect((await fetch(new URL('viewer.js', url))).headers.get('content-type')).toMatch(/^text\/javascript/);
    const model = await fetch(new URL(new URL(url).searchParams.get('src'), url));
    expect([model.headers.get('content-type'), await model.text()]).toEqual(['application/octet-stream', BOX]);
  });

  it('gives nothing else', async () => {
    const { statusOf, at } = await started();
    const paths = [
      '/model/other.3dmf',
      '/model/',
      '/other.3dmf',
      '/model/../other.3dmf',
      '/%2e%2e/',
      '/%',
      at('other.3dmf'),
    ];
    for (const path of paths) expect(await statusOf(path)).toBe(404);
    expect(await statusOf('/viewer.html', { method: 'PUT' })).toBe(405);
  });

  it('answers only to the names of this machine', async () => {
    const { statusOf, port } = await started();
    expect(await statusOf('/viewer.html', { headers: { host: `localhost:${port}` } })).toBe(200);
    expect(await statusOf('/viewer.html', { headers: { host: `localhost.invalid:${port}` } })).toBe(403);
  });

  it('says when its port is taken, or its page is missing', async () => {
    const { port, at, page } = await started();
    await expect(serve(at(NAME), port, page())).rejects.toThrow(`port ${port}: address already in use`);
    await expect(serve(at(NAME), 0, page('none'))).rejects.toThrow('the viewer page is missing');
  });
});
