import { launch } from 'puppeteer-core';
import type { Browser, LaunchOptions } from 'puppeteer-core';

/** Nothing but the page under test may use the network. Puppeteer's own profile switches off the rest. */
const QUIET = {
  'app.normandy.enabled': false,
  'app.update.auto': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'telemetry.fog.test.localhost_port': -1,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
  // The tests use addresses, so whatever still asks for a name stops here.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
};

/** Playwright needs its own build of Firefox, or a newer one than Debian's. Puppeteer drives the one that people have. */
export const launchFirefox = (executablePath: string, options: LaunchOptions = {}): Promise<Browser> =>
  launch({
    ...options,
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: { ...QUIET, ...options.extraPrefsFirefox },
    // Without this, a release build ignores `services.settings.server`.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
  });
