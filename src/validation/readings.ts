import type { Reading, ResultUnit } from './published-result.ts';

/** Of the second run over the first. */
export const SPEEDUP: Reading = {
  unit: 'speedup',
  of: ([before, after]) => before.makespanNs / after.makespanNs,
};

export const TIME: Reading = { unit: 'ns', of: ([{ makespanNs }]) => makespanNs };

export const barrierTime = (rounds: number, taskNs: number, launchNs: number): Reading => ({
  unit: 'ns',
  of: ([{ makespanNs }]) => (makespanNs - launchNs) / rounds - taskNs,
});

export const rateOfMoving = (bytes: number, unit: Extract<ResultUnit, 'GB/s' | 'GiB/s'>): Reading => ({
  unit,
  of: ([{ makespanNs }]) => (bytes / makespanNs) * (unit === 'GB/s' ? 1 : 1e9 / 1024 ** 3),
});
