import { expect, test } from '@playwright/test';
import { findFirefox, NO_FIREFOX } from '../scripts/browser.ts';
import { launchFirefox } from '../scripts/firefox.ts';
import { scenarioInHash } from '../src/scenario/link.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { BUNDLED_FILES } from '../src/testing/runs.ts';
import { BY_HAND, linkTo, open } from './app.ts';
import { exactNumbersInNode, exactNumbersInPage, USE_OWN_WORKER } from './exact-numbers.ts';

// In one process, so that Firefox starts once and Node simulates each scenario once.
test.describe.configure({ mode: 'default', timeout: 180_000 });

const inNode = new Map();

async function expectNumbersAsInNode(page) {
  for (const [name, input] of Object.entries(BUNDLED_FILES)) {
    const scenario = parseScenario(input);
    if (!inNode.has(name)) inNode.set(name, exactNumbersInNode(scenario));
    expect(await exactNumbersInPage(page, scenario), name).toEqual(inNode.get(name));
  }
}

test('in Chromium, every bundled scenario has Node’s timelines to the last bit', async ({ page }) => {
  await page.addInitScript(USE_OWN_WORKER);
  await open(page, BY_HAND);
  await expectNumbersAsInNode(page);
});

test.describe('in Firefox', () => {
  let firefox, page;
  const faults = [];

  const textsOf = (selector) => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));
  const expectMakespans = (times) => expect.poll(() => textsOf('[data-testid=makespan]')).toEqual(times);

  test.beforeAll(async () => {
    const path = findFirefox();
    if (!path && process.env.CI) throw new Error(NO_FIREFOX);
    // The report lists a skipped test without its reason.
    if (!path) console.warn(NO_FIREFOX);
    test.skip(!path, NO_FIREFOX);
    firefox = await launchFirefox(path);
    [page] = await firefox.pages();
    await page.setViewport({ width: 1440, height: 900 });
    await page.evaluateOnNewDocument(USE_OWN_WORKER);
    page.on('pageerror', ({ message }) => faults.push(message));
  });
  test.afterEach(() => expect(faults.splice(0)).toEqual([]));
  test.afterAll(() => firefox?.close());

  test('a link opens with its view, a slider redraws it, and the copied link holds both', async ({
    baseURL,
  }) => {
    await page.goto(new URL(`${linkTo(BY_HAND)}&zoom=0,0.5`, baseURL).href);
    await expectMakespans(['27.9 µs', '24.1 µs']);
    const shades = await page.$eval('canvas[aria-label^="Timeline of each SM in B"]', (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
    // Four colours of tile, the hatching and the background, at the least.
    expect(shades).toBeGreaterThanOrEqual(6);

    await (await page.waitForSelector('input[type=range][aria-label=SMs]')).press('Home');
    await expectMakespans(['81.3 µs', '81.3 µs']);
    await page.locator('button::-p-text(Copy link)').click();
    await page.waitForSelector('::-p-text(Link copied)');
    const { hash } = new URL(await page.$eval('[aria-label="The link"]', ({ value }) => value));
    expect(scenarioInHash(hash)).toEqual(parseScenario({ ...BY_HAND, gpu: { preset: 'ideal', sms: 1 } }));
    expect(hash).toContain('&zoom=0,0.5');
  });

  test('every bundled scenario has Node’s timelines to the last bit', async ({ baseURL }) => {
    await page.goto(new URL(linkTo(BY_HAND), baseURL).href);
    await expectMakespans(['27.9 µs', '24.1 µs']);
    await expectNumbersAsInNode(page);
  });
});
