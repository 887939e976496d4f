import { build } from 'vite';
import { alias as sourceAlias } from '../../vite.config.js';

/** The minified code of a program and of all that it imports, as an application's build would make it. */
export async function bundle(entry, alias = sourceAlias) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    build: { write: false, modulePreload: false, rollupOptions: { input: entry, output: { codeSplitting: false } } },
  });
  return output.map((chunk) => chunk.code ?? '').join('\n');
}
