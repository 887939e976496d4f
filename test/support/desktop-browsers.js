/** A Vitest provider that opens the browser tests in Debian's Firefox or WebKitGTK, on a virtual display. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineBrowserProvider } from '@vitest/browser';

/** A browser is ended after this many seconds, which fails the run. It only has to outlast a run on a loaded machine. */
const TIME_LIMIT = 900;

/** These turn WebGL on without a GPU, and turn off everything that would use the network or open another tab. */
const FIREFOX_PREFERENCES = {
  'webgl.force-enabled': true,
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'app.normandy.enabled': false,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.blockedURIs.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'browser.search.update': false,
  'browser.newtabpage.enabled': false,
  'browser.topsites.contile.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
};

function firefoxCommand(home) {
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(home, 'user.js'), lines.join('\n'));
  return ['firefox-esr', '--no-remote', '--profile', home];
}

function webkitCommand() {
  const program = readdirSync('/usr/lib')
    .flatMap((folder) =>
      ['webkit2gtk-4.1', 'webkit2gtk-4.0'].map((api) => join('/usr/lib', folder, api, 'MiniBrowser')),
    )
    .find((path) => existsSync(path));
  if (!program) throw new Error('WebKitGTK was not found. Run .ci/install-browsers.');
  return ['dbus-run-session', '--', program, '--enable-webgl=true', '--geometry=1280x1000'];
}

const COMMANDS = { firefox: firefoxCommand, webkit: webkitCommand };

class DesktopBrowser {
  name = 'desktop';
  supportsParallelism = false;
  #project;
  #home = null;
  #child = null;

  constructor(project) {
    this.#project = project;
  }

  getCommandsContext() {
    return {};
  }

  async openPage(sessionId, url) {
    const { name } = this.#project.config.browser;
    this.#home = mkdtempSync(join(tmpdir(), 'qd3d-browser-'));
    // The browser gets none of the user's environment, which could name a proxy, a profile or a desktop session.
    const env = {
      PATH: process.env.PATH,
      HOME: this.#home,
      TMPDIR: this.#home,
      LIBGL_ALWAYS_SOFTWARE: '1',
      MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1',
      MOZ_CRASHREPORTER_DISABLE: '1',
      NO_AT_BRIDGE: '1',
    };
    const display = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1280x1024x24 -nolisten tcp'];
    const command = ['--kill-after=10', TIME_LIMIT, ...display, ...COMMANDS[name](this.#home), url];
    const child = spawn('timeout', command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    this.#child = child;
    let log = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
    child.on('exit', (status) => {
      if (this.#child === child) console.error(`${name} ended early, with the status ${status}.\n${log}`);
    });
    await once(child, 'spawn');
  }

  async close() {
    const child = this.#child;
    this.#child = null;
    if (child && child.exitCode === null && child.signalCode === null) {
      // `timeout` passes the signal on to its process group, which has the browser and the display.
      child.kill();
      await once(child, 'exit');
    }
    if (this.#home) rmSync(this.#home, { recursive: true, force: true, maxRetries: 10 });
  }
}

export const desktopBrowser = () =>
  defineBrowserProvider({
    name: 'desktop',
    supportedBrowser: Object.keys(COMMANDS),
    providerFactory: (project) => new DesktopBrowser(project),
  });
