import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { decode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { useBrowser } from '../support/shared-browser.js';
import { BOX } from './support.js';

const NAME = 'red #1 & 100%.3dmf';

describe.skipIf(process.platform === 'win32')('the built command', () => {
  const browser = useBrowser();
  let cwd;
  let bin;

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), 'qd3d-'));
    bin = join(cwd, JSON.parse(readFileSync('package.json', 'utf8')).bin.qd3d);
    execFileSync(process.execPath, ['.ci/build.js', cwd, '--noCheck', '--declaration', 'false']);
    copyFileSync('package.json', join(cwd, 'package.json'));
    symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
    writeFileSync(join(cwd, NAME), BOX);
  });

  afterAll(() => rmSync(cwd, { recursive: true }));

  it('runs as an executable, writes into the current folder, and sets its exit status', () => {
    const stdout = execFileSync(bin, ['render', join(cwd, NAME), '--size', '8x6'], { cwd, encoding: 'utf8' });
    expect(stdout).toBe('red #1 & 100%.png\n');
    expect(decode(readFileSync(join(cwd, stdout.trim())))).toMatchObject({ width: 8, height: 6 });
    expect([['info', 'missing'], ['info']].map((args) => spawnSync(bin, args, { cwd }).status)).toEqual([1, 2]);
  });

  it('reads from a pipe, and is quiet when its own is closed', () => {
    const piped = (line) => spawnSync('sh', ['-c', line, bin, NAME], { cwd, encoding: 'utf8' });
    expect(piped('cat "$1" | "$0" info /dev/stdin').stdout).toContain('1 Box');
    expect(piped('"$0" info "$1" | true').stderr).toBe('');
  });

  it('shows a file in a browser, and the page needs nothing more', async () => {
    const child = spawn(bin, ['view', NAME], { cwd });
    onTestFinished(() => void child.kill());
    const [url] = await once(createInterface(child.stdout), 'line');
    const page = await browser().newPage({ viewport: { width: 900, height: 500 } });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.ok() || faults.push(response.url()));
    await page.goto(url);
    await page.getByRole('heading', { name: NAME }).waitFor();
    const redShare = async () => {
      const { data, channels } = decode(await page.locator('qd3d-viewer').screenshot());
      const isRed = (value, i) => i % channels === 0 && value > 2 * data[i + 1] + 60;
      return (channels * data.filter(isRed).length) / data.length;
    };
    await expect.poll(redShare).toBeGreaterThan(0.05);
    expect(faults).toEqual([]);
  });
});
