import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** The paths of the README and of the manual's pages, from the root. */
export const pages = ['README.md', ...readdirSync(`${root}docs`).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

/** The code blocks in them whose language matches a pattern. */
const blocksOf = (languages) =>
  pages.flatMap((path) =>
    [...readFileSync(root + path, 'utf8').matchAll(new RegExp(`^\`{3}(${languages})\n(.*?)^\`{3}`, 'gms'))].map(
      ([, language, code], i) => ({ name: `${basename(path, '.md')}-${i + 1}`, language, code }),
    ),
  );

/** Every TypeScript block. One that starts with a file's name, in a comment, is a module that another one loads. */
export const samples = blocksOf('tsx?').map(({ name, language, code }) => {
  const moduleFile = /^\/\/ ([\w-]+\.ts)\n/.exec(code)?.[1];
  const host = /\bdocument\.|'qd3d\/viewer'/.test(code) ? 'page' : 'node';
  return { name, code, file: moduleFile ?? `${name}.${language}`, host: moduleFile ? 'module' : host };
});

/** Every HTML block that is a whole page. It finds the package in `node_modules`, and needs no bundler. */
export const htmlSamples = blocksOf('html').filter(({ code }) => code.startsWith('<!doctype html>'));
