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

/** One of the figures that a system reports. */
export const figure = (name: string, unit: ResultUnit, scale = 1): Reading => ({
  unit,
  of: ([{ figures }]) => (figures?.[name] ?? NaN) * scale,
});
