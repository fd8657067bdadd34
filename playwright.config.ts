import { defineConfig } from '@playwright/test';
import { findBrowser, findHeadlessShell } from './scripts/browser.ts';

// The built site is tested under a sub-path, as GitHub Pages serves it.
const PORT = Number(process.env.SYNCSCOPE_TEST_PORT ?? 4681);
const SITE = `http://127.0.0.1:${PORT}/some/course/`;

const LONGEST = ['package.test.ts', 'browsers.test.ts'];

export default defineConfig({
  testDir: 'e2e',
  // The longest tests start first, so that none is left running alone at the end.
  projects: [{ testMatch: LONGEST }, { testIgnore: LONGEST }],
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 90_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: SITE,
    // Only the offline tests need the site cached, which takes time.
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findHeadlessShell() ?? findBrowser() },
  },
  webServer: {
    command: `npx vite preview --base /some/course/ --host 127.0.0.1 --port ${PORT} --strictPort`,
    url: SITE,
  },
});
