// Lets a page import a C program: `import url from './spinner.c?wasm'` gives the address of its compiled module.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

async function compileProgram(path) {
  const source = fileURLToPath(new URL('../src/cli/cc/compile.ts', import.meta.url));
  const { module } = await runnerImport(source, { configFile: false, logLevel: 'error' });
  const { bytes, missing } = await module.compile([path]);
  if (missing.length > 0) throw new Error(`${path} calls what is missing: ${missing.join(', ')}`);
  return bytes;
}

/** A Vite plugin that compiles C as `qd3d cc` does. */
export function compileC() {
  return {
    name: 'compile-c',
    enforce: 'pre',
    async load(id) {
      const path = id.replace(/\?.*/, '');
      if (!path.endsWith('.c') || !new URLSearchParams(id.slice(path.length)).has('wasm')) return null;
      this.addWatchFile(path);
      const bytes = await compileProgram(path);
      if (this.environment.mode !== 'build')
        return `export default 'data:application/wasm;base64,${Buffer.from(bytes).toString('base64')}';`;
      const reference = this.emitFile({ type: 'asset', name: `${basename(path, '.c')}.wasm`, source: bytes });
      return `export default import.meta.ROLLUP_FILE_URL_${reference};`;
    },
  };
}
