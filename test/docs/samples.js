import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** The paths of the README and of the manual's pages, from the root. */
export const pages = ['README.md', ...readdirSync(`${root}docs`).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

/** Every TypeScript block in them. Each is a whole program. */
export const samples = pages.flatMap((path) =>
  [...readFileSync(root + path, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({
    name: `${basename(path, '.md')}-${i + 1}`,
    code,
    needsBrowser: /\bdocument\.|'qd3d\/viewer'/.test(code),
  })),
);
