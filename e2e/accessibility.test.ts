import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { lessonHash } from '../src/lessons/lesson.ts';
import { parseLesson } from '../src/lessons/parse.ts';
import {
  button,
  BY_HAND,
  choose,
  gantt,
  linkTo,
  makespans,
  open,
  pointOn,
  settled,
  slider,
  test,
} from './app.ts';

const bundled = (name) => JSON.parse(readFileSync(`scenarios/${name}.json`, 'utf8'));
const tab = (name) => (page) => page.getByRole('tab', { name }).click();
const dialog = (key, radio) => async (page) => {
  if (key) await page.keyboard.press(key);
  await expect(page.getByRole('dialog')).toBeVisible();
  if (radio) await choose(page, radio);
};
const close = async (page) => {
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog').or(page.getByRole('menu'))).toHaveCount(0);
};
const visit = (address, testId) => async (page) => {
  await page.goto(address);
  await expect(page.getByTestId(testId).first()).toBeVisible();
};

/** Each is reached from the one before, and a list is several moves. */
const TOURS = {
  editor: {
    'the first screen': () => undefined,
    'an answer, the critical path and the curve': [
      (page) => gantt(page, 'B').click(),
      (page) => button(page, 'Critical path').click(),
      tab('Curve'),
    ],
    'the tile map': tab('Tile map'),
    'the ranking and a notice': [tab('Ranking'), (page) => page.goto('./#s=1.cut')],
    'the strategy menu': (page) => page.getByRole('button', { name: /^Strategy A/ }).click(),
    'a deadlock': [close, visit(`${linkTo(bundled('90-deadlock-barrier'))}&panel=ready`, 'unplaced')],
    'a race': visit(linkTo(bundled('94-race-smith-waterman')), 'alignment'),
    'a system': visit(linkTo(bundled('96-locks-mutex-tesla')), 'figures'),
    'a list of kernels': [
      (page) => open(page, bundled('80-cuda-streams')),
      (page) => button(page, 'Copy link').click(),
    ],
  },
  dialogs: {
    help: dialog('?'),
    tables: dialog('t'),
    'a figure': dialog('e'),
    files: dialog('', 'Files'),
    'the snippet': dialog('', 'Embed'),
    'the QR code': [close, dialog('q')],
    'the gallery': [
      dialog('g'),
      (page) => page.getByRole('searchbox').fill('mutex'),
      (page) => page.getByText('lock finishes').first().waitFor(),
      (page) => page.getByRole('searchbox').blur(),
    ],
    'the course': dialog('l'),
    'own steps': [dialog('', 'Your own'), (page) => button(page, 'Save as a step').click()],
  },
  stage: {
    'a step': visit('./#lesson=waves', 'spotlight'),
    'a question': async (page) => {
      while (!(await page.getByTestId('choice').count())) await button(page, 'Next').click();
    },
    'its answer, presented': [
      (page) => page.getByTestId('choice').first().click(),
      (page) => page.keyboard.press('p'),
      settled,
    ],
    'a challenge': [
      (page) =>
        page
          .getByRole('button', { name: /^Step \d/ })
          .last()
          .click(),
      settled,
    ],
    'the papers': (page) => button(page, 'Next').click(),
    'an embedded view': [close, visit(`${linkTo(BY_HAND)}&embed=gpu.sms`, 'makespan')],
  },
};

for (const colorScheme of ['light', 'dark']) {
  for (const [tour, screens] of Object.entries(TOURS)) {
    test(`axe finds nothing serious in the ${colorScheme} ${tour}`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await open(page, BY_HAND);
      const faults = [];
      for (const [screen, moves] of Object.entries(screens)) {
        for (const move of [moves].flat()) await move(page);
        const { violations } = await new AxeBuilder({ page })
          .setLegacyMode()
          .options({ resultTypes: ['violations'] })
          .analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        faults.push(
          ...serious.map(
            ({ id, nodes }) => `${screen}: ${id} in ${nodes[0].html} ${nodes[0].failureSummary}`,
          ),
        );
      }
      expect(faults).toEqual([]);
    });
  }
}

test('bars, heat cells, tasks and map cells can all be chosen by keyboard', async ({ page }) => {
  await open(page, BY_HAND);
  const answer = page.getByTestId('answer');
  async function press(chart, ...keys) {
    await page.getByRole('application', { name: chart }).focus();
    for (const key of keys) await page.keyboard.press(key);
  }
  // In B, SM 1 waits for one tile time, and then runs the second row.
  await press('Bars and gaps of B', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowRight');
  await expect(answer).toContainText('Tile (1, 1)');
  await press('Idle slots of each SM in A', 'ArrowRight', 'ArrowDown', 'ArrowDown');
  await expect(page.getByRole('tooltip')).toContainText(/100% not computing.*SM 2/);
  await page.keyboard.press('Enter');
  await expect(answer).toContainText('SM 2');
  await page.keyboard.press('Escape');
  await press('The tiles', 'ArrowRight');
  await expect(answer).toContainText('Tile (0, 0)');
  await tab('Tile map')(page);
  await press('Tile sizes', 'ArrowRight', 'ArrowRight', 'Enter');
  await expect(slider(page, 'Tile width')).toHaveValue('1');
  await expect(slider(page, 'Tile height')).toHaveValue('0');
});

test('each chart has a table, and closing it gives the focus back', async ({ page }) => {
  await open(page, BY_HAND);
  await button(page, 'The charts as tables').press('Enter');
  const table = page.getByRole('dialog').getByRole('table');
  for (const [chart, row] of [
    ['Timeline', /^SM 0 26.67 µs 27.94 µs Compute .* tile \(7, 7\)/],
    ['Tasks', /^Tile \(0, 1\) 1 0,0 SM/],
    ['Idle slots', /^SM 3 100%/],
    ['Held back', /^SM 3 0%/],
    ['Ready and busy', /^1.27 µs 2 0/],
    ['Curve', /^64 27.9 µs 24.1 µs/],
    ['Tile map', /^16 × 16 \d/],
  ]) {
    await choose(page, chart);
    await expect(table.getByRole('row', { name: row })).toBeVisible();
  }
  await page.keyboard.press('Escape');
  await expect(button(page, 'The charts as tables')).toBeFocused();
});

test('under reduced motion, playback is a still each second', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.clock.install();
  await open(page, BY_HAND);
  await page.clock.pauseAt(Date.now() + 20_000);
  await page.keyboard.press('k');
  await page.clock.runFor(900);
  await expect(page.getByTestId('playhead-time')).toHaveText('t = 0 ns');
  await page.clock.runFor(200);
  // A twelfth of the 27.9 µs in view.
  await expect(page.getByTestId('playhead-time')).toHaveText(/t = 2\.3\d* µs/);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  /** Moves each finger from its first point to its second. */
  async function swipe(page, ...fingers) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, share) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: fingers.map(([[x, y], [toX]]) => ({ x: x + share * (toX - x), y })),
      });
    await touch('touchStart', 0);
    for (let step = 1; step <= 6; step++) await touch('touchMove', step / 6);
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  test('a run’s title wraps, because its end is what tells it from the next', async ({ page }) => {
    await open(page, { ...BY_HAND, strategies: [{ kind: 'kernel-per-level', launch: 'graph' }] });
    const title = page.getByRole('heading', { level: 2, name: /in a CUDA graph$/ });
    expect(await title.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  });

  test('a small phone has the whole menu, any slider beside the charts, and no keyboard over the gallery', async ({
    page,
  }) => {
    await page.setViewportSize({ width: 360, height: 640 });
    await open(page, BY_HAND);
    const dock = page.getByRole('region', { name: 'Main slider' });
    await dock.getByRole('combobox').selectOption({ label: 'SMs' });
    await page.touchscreen.tap(...(await pointOn(slider(dock, 'SMs'), 0.01, 0.5)));
    await expect(makespans(page)).toHaveText(['81.3 µs', '81.3 µs']);
    await expect(gantt(page, 'A')).toBeInViewport({ ratio: 1 });

    await page.getByRole('button', { name: /^Scenario:/ }).tap();
    await expect(page.getByRole('menuitem', { name: /^Wavefront: / }).first()).toBeInViewport({ ratio: 1 });
    await page.getByRole('menuitem', { name: 'Browse the gallery' }).tap();
    await expect(page.getByRole('dialog')).toBeFocused();
  });

  const lesson = {
    version: 1,
    steps: [{ scenario: BY_HAND, text: 'Drag it.', controls: ['workload.tileWidth'] }],
  };
  for (const [screen, address] of [
    ['the editor', linkTo(BY_HAND)],
    ['a lesson', `./${lessonHash(parseLesson(lesson))}`],
  ]) {
    test(`the main slider and the charts of ${screen} are in view together, and work by touch`, async ({
      page,
    }) => {
      await page.goto(address);
      await settled(page);
      const main = slider(page, 'Tile width').and(page.locator('section.sticky *'));
      await expect(main).toBeInViewport({ ratio: 1 });
      await expect(gantt(page, 'A')).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

      const share = (await main.inputValue()) / (await main.getAttribute('max'));
      await swipe(page, [await pointOn(main, share, 0.5), await pointOn(main, 1, 0.5)]);
      // One column of 8 tiles, each with 575 anti-diagonals of 10 ns.
      await expect(makespans(page)).toHaveText(['46 µs', '46 µs']);
      const at = (across) => pointOn(gantt(page, 'A'), across, 0.1);
      await page.touchscreen.tap(...(await at(0.05)));
      await expect(page.getByTestId('answer')).toContainText('Tile (0, 0)');
      await swipe(page, [await at(0.4), await at(0.1)], [await at(0.6), await at(0.9)]);
      await expect(button(page, 'Zoom out')).toBeEnabled();
    });
  }
});
