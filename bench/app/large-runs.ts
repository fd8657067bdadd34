import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { withBuiltApp } from '../../scripts/built-app.ts';
import { hashFor } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { scenarioOf, wavefront } from '../scenarios.ts';
import { reportFrames } from './frames.ts';
import { timeGestures } from './gestures.ts';
import { dragSlider, installProbe, measureFrameMs } from './slider-latency.ts';
import { longestTaskMs, timeStream } from './streaming.ts';
import type { Streamed } from './streaming.ts';

const STREAMS = 5;
const MOVES = 500;

const hashOf = (side: number): string =>
  hashFor(
    parseScenario({ ...scenarioOf(wavefront(side), ['kernel-per-level', 'peer-flags']), name: `${side}` }),
  );

async function show(page: Page, side: number): Promise<void> {
  await page.evaluate((hash) => (location.hash = hash), hashOf(side));
  await page.getByRole('button', { name: `Scenario: ${side}` }).waitFor();
  await page.locator('main[aria-busy=false]').waitFor();
}

/** The scripts that the page names, the worker's included, are all that its first chart needs. */
function firstChartKb(): number {
  const scripts = readFileSync('dist/site/index.html', 'utf8').match(/assets\/[^"]+\.js/g) ?? [];
  return scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/site/${path}`)).length, 0) / 1000;
}

/** The page's heap and buffers, after collecting garbage. */
async function heldMb(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Runtime.discardConsoleEntries');
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize, embedderHeapUsedSize } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize + embedderHeapUsedSize) / 1e6;
}

async function reportSlider(page: Page, frameMs: number): Promise<void> {
  await show(page, 100);
  await installProbe(page);
  const slider = page.getByRole('slider', { name: 'Uneven tiles' });
  const times: number[] = [];
  const held: string[] = [];
  while (times.length < MOVES) {
    times.push(...(await dragSlider(page, slider, { reach: 2, passes: 12 })));
    held.push(`${(await heldMb(page)).toFixed(1)} MB after ${times.length}`);
  }
  console.log('Slider to screen, two strategies of 10,000 tasks:');
  reportFrames({ 'Uneven tiles': times }, frameMs, 6);
  console.log(`The page holds ${held.join(', ')} moves.`);
}

async function reportStreams(page: Page, frameMs: number): Promise<void> {
  const plain: Streamed[] = [];
  const longest: number[] = [];
  for (let nth = 0; nth < 2 * STREAMS; nth++) {
    await show(page, 10);
    await page.waitForTimeout(1000);
    const stream = (): Promise<Streamed> => timeStream(page, hashOf(1000));
    // Tracing slows the page, so it has runs of its own.
    if (nth % 2 === 0) plain.push(await stream());
    else longest.push(await longestTaskMs(page, stream));
  }
  console.log('Two strategies of a million tasks, as they stream:');
  reportFrames({ 'First bars': plain.map(({ firstBarsMs }) => firstBarsMs) }, frameMs, 15);
  reportFrames({ 'Longest task of each run': longest }, frameMs, 3);
  console.log(`Whole in ${plain.map(({ wholeMs }) => (wholeMs / 1000).toFixed(1)).join(', ')} s.`);
}

export const reportLargeRuns = (): Promise<void> =>
  withBuiltApp({}, async (page) => {
    const frameMs = await measureFrameMs(page);
    console.log(`Chromium ${page.context().browser()?.version()}, in frames of ${frameMs.toFixed(1)} ms.`);
    console.log(`JavaScript for the first chart: ${firstChartKb().toFixed(1)} kB gzipped.`);
    await reportSlider(page, frameMs);
    await page.reload();
    await reportStreams(page, frameMs);
    console.log('Once they have ended:');
    reportFrames(await timeGestures(page), frameMs, 2);
  });
