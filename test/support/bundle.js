import { build } from 'vite';
import { alias as sourceAlias } from '../../vite.config.js';

/** The files that an application's build makes of a program, by name: `main.js`, and those of its workers. */
export async function bundleFiles(entry, alias = sourceAlias) {
  const output = { codeSplitting: false, entryFileNames: 'main.js' };
  const result = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    build: { write: false, modulePreload: false, rollupOptions: { input: entry, output } },
  });
  return Object.fromEntries(result.output.map(({ fileName, code, source }) => [fileName, code ?? source]));
}

/** The minified code of a program and of all that it imports. */
export const bundle = async (entry, alias) => (await bundleFiles(entry, alias))['main.js'];
