import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome.exe'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Compositing a page through SwiftShader takes about three times the CPU of compositing it in software.
  '--disable-gpu-compositing',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const ADVICE = 'Install Chrome or Chromium, or set CHROME_BIN to the path of its executable.';

async function findChromium() {
  const chosen = process.env.CHROME_BIN;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`CHROME_BIN is ${chosen}, which does not exist. ${ADVICE}`);
    return chosen;
  }
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...PLACES].find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new Error(`No browser was found. ${ADVICE}`);
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** Options for Playwright's `chromium.launch` that give WebGL without a GPU. */
export async function launchOptions() {
  return { executablePath: await findChromium(), args: FLAGS };
}
