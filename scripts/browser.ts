import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const CHROME_NAMES = [
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
  'chrome.exe',
];
const FIREFOX_NAMES = ['firefox-esr', 'firefox', 'firefox.exe'];
const FIREFOX_OFF_PATH = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

export const NO_FIREFOX =
  'Firefox was not found, so its tests cannot run. Install it (firefox-esr on Debian), or set FIREFOX_PATH.';

// Ubuntu's browsers may be stubs that only ask for a snap. On Windows, --version opens a window.
const works = (path: string): boolean =>
  existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);

function findProgram(variable: string, names: string[], elsewhere: string[]): string | undefined {
  const { [variable]: given, PATH = '' } = process.env;
  if (given && !existsSync(given)) throw new Error(`${variable}: there is no file ${given}.`);
  const onPath = names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return given || [...onPath, ...elsewhere].find(works);
}

/** Chrome or Chromium: from `CHROME_PATH`, from `PATH`, or else the one that Playwright downloaded. */
export const findBrowser = (): string | undefined =>
  findProgram('CHROME_PATH', CHROME_NAMES, [chromium.executablePath()]);

/** Chromium with no window around its pages, which halves the time that the tests take. */
export const findHeadlessShell = (): string | undefined =>
  findProgram('CHROME_PATH', ['chromium-headless-shell', 'chrome-headless-shell'], []);

export const findFirefox = (): string | undefined =>
  findProgram('FIREFOX_PATH', FIREFOX_NAMES, FIREFOX_OFF_PATH);
