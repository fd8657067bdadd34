import { expect, test } from 'vitest';
import { marksInView } from './marks.ts';

const placed = (bestNs, worstNs) =>
  marksInView(
    [
      { label: 'worst case', atNs: worstNs },
      { label: 'best case', atNs: bestNs },
    ],
    { fromNs: 0, spanNs: 1024 },
    1024,
  ).map(({ x, label, isLabelAfter }) => [x, label, isLabelAfter]);

test('a label goes before its line, or after it at the left edge, and nothing is drawn out of view', () => {
  expect(placed(10, 1024)).toEqual([
    [10, 'best case', true],
    [1024, 'worst case', false],
  ]);
  expect(placed(500, 1025)).toEqual([[500, 'best case', false]]);
});

test.each([
  [500, 520, false],
  [10, 100, true],
])('marks at %d and %d share a label, which stays in the plot', (bestNs, worstNs, isLabelAfter) =>
  expect(placed(bestNs, worstNs)).toEqual([
    [bestNs, 'best case, worst case', isLabelAfter],
    [worstNs, '', false],
  ]),
);
