/** The page on which `qd3d view` runs a program. `src` is the program's address, and each `file` that of a file for it. */
import { find } from '../site/index.js';
import { fetchBytes, showDesktop } from './desktop.js';

const query = new URLSearchParams(location.search);
const nameOf = (address: string): string => decodeURIComponent(address.split('/').pop() ?? '');

function fetchFromThisServer(address: string): Promise<ArrayBuffer> {
  const url = new URL(address, location.href);
  if (url.origin !== location.origin) throw new Error(`${address} is not on this server.`);
  return fetchBytes(url);
}

showDesktop(find('#stage'), "The program's window", async () => {
  const source = query.get('src');
  if (source === null) throw new Error('To run a program here, use the command "qd3d view APP.wasm".');
  document.title = nameOf(source);
  const files = new Map<string, ArrayBuffer>();
  for (const address of query.getAll('file')) files.set(nameOf(address), await fetchFromThisServer(address));
  return { bytes: await fetchFromThisServer(source), files };
});
