// Runs each *.bench.js in a process of its own, against the built package. Arguments choose files by name.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const wanted = process.argv.slice(2);
const files = readdirSync(folder)
  .filter((name) => name.endsWith('.bench.js'))
  .filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)));
if (files.length === 0) throw new Error(`No benchmark is named ${wanted.join(' or ')}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Times are medians.`);
for (const name of files) {
  console.log(`\n${name.replace('.bench.js', '')}`);
  if (spawnSync(process.execPath, ['--expose-gc', folder + name], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
