import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, findFirefox, findHeadlessShell, NO_FIREFOX } from './browser.ts';

function run(command: string): void {
  console.log(`The tests need a program that is missing. Running: ${command}`);
  spawnSync(command, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

const hasSvgRenderer = (): boolean => spawnSync('rsvg-convert', ['--version']).status === 0;

/** Ubuntu lacks some of Debian's packages. A pattern then matches nothing, where a name would fail the others too. */
const ifOffered = (name: string): string => `"?exact-name(${name})"`;

const packages = [
  ...(findBrowser() ? [] : ['chromium', 'fonts-liberation']),
  ...(hasSvgRenderer() ? [] : ['librsvg2-bin']),
  ...(findHeadlessShell() ? [] : [ifOffered('chromium-headless-shell')]),
  ...(findFirefox() ? [] : [ifOffered('firefox-esr')]),
];
if (packages.length > 0 && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
  run(`apt-get update -qq; apt-get install -y -qq --no-install-recommends ${packages.join(' ')}`);
}
if (!findBrowser()) run('npx playwright install --no-shell chromium');

const browser = findHeadlessShell() ?? findBrowser();
console.log(
  browser ? `Browser: ${browser}` : 'No browser could be installed. Install Chrome, or set CHROME_PATH.',
);
if (!findFirefox()) console.log(NO_FIREFOX);
if (!hasSvgRenderer())
  console.log('The tests of exported figures will fail until librsvg’s rsvg-convert is on PATH.');
process.exitCode = browser ? 0 : 1;
