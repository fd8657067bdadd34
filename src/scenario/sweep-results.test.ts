import { expect, test } from 'vitest';
import { bestOf } from './sweep-results.ts';

const curve = (...times) => times.map((makespanNs) => ({ runs: [{ status: 'ok', makespanNs }] }));

test('a flat curve is best at its first point, whatever the rounding', () => {
  expect(bestOf(curve(0.1 + 0.2, 0.3, 0.3), 0).index).toBe(0);
  expect(bestOf(curve(0.31, 0.3, 0.4), 0).index).toBe(1);
});
