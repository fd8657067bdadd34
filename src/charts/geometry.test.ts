import { polygonCentroid } from 'd3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workloads } from '../testing/arbitraries.ts';
import { range, record, scenarioOf } from '../testing/runs.ts';
import { pictureOf } from './pictures/index.ts';
import { Rows } from '../drawing/rows.ts';

test('however little room there is, every slot in use is in exactly one band', () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(
      upTo(140),
      upTo(32),
      upTo(32),
      upTo(900),
      fc.boolean(),
      (sms, lanesPerRow, used, room, splitSlots) => {
        const slots = Math.min(used, lanesPerRow);
        const rows = new Rows({ controlLabels: ['Host'], rows: sms, lanesPerRow }, room, {
          slots,
          splitSlots,
        });
        const isUsed = (lane) => (lane - 1) % lanesPerRow < slots;
        const bands = rows.bands(0, room).map(({ lanes }) => ({
          ...lanes,
          shown: range(lanes.count)
            .map((n) => lanes.first + n)
            .filter(isUsed),
        }));
        expect(bands.flatMap(({ shown }) => shown)).toEqual(
          range(sms * lanesPerRow)
            .map((n) => n + 1)
            .filter(isUsed),
        );
        expect(bands.filter(({ shown, outOf }) => shown.length !== outOf)).toEqual([]);
      },
    ),
    { numRuns: 300 },
  );
});

test.each(Object.keys(workloads))(
  'in the %s picture, the middle of a task’s outline points at that task',
  (kind) => {
    // The middle of a sheared tile may lie outside the matrix.
    const unsheared = workloads[kind].filter(({ tileShape }) => tileShape !== 'hyper');
    fc.assert(
      fc.property(unsheared, (workload) => {
        const { scenario, graph } = record(scenarioOf(workload));
        const picture = pictureOf(scenario.workload, graph, 260);
        const tasks = range(graph.taskCount);
        expect(tasks.map((task) => picture.taskAt(...polygonCentroid(picture.outlineOf(task))))).toEqual(
          tasks,
        );
      }),
    );
  },
);

test('a hyper-tile leans to the left as it goes down', () => {
  const workload = {
    kind: 'wavefront',
    width: 400,
    height: 100,
    tileWidth: 100,
    tileHeight: 100,
    tileShape: 'hyper',
  };
  const { scenario, graph } = record(scenarioOf(workload));
  const picture = pictureOf(scenario.workload, graph, 400);
  expect([picture.taskAt(150, 10), picture.taskAt(150, 90)]).toEqual([1, 2]);
  expect(picture.taskAt(...polygonCentroid(picture.outlineOf(2)))).toBe(2);
});

test('with many blocks to a pixel, the frontiers’ picture leaves out none that has work', () => {
  const workload = { kind: 'bfs', verticesPerBlock: 1, graph: { vertices: 1024 } };
  const { scenario, graph } = record(scenarioOf(workload));
  const picture = pictureOf(scenario.workload, graph, 260);
  const missed = range(graph.taskCount).filter((task) => {
    const [x, y] = polygonCentroid(picture.outlineOf(task));
    return [-0.5, 0.5, -1.5].every((offset) => picture.taskAt(x, Math.floor(y) + offset) < 0);
  });
  expect(missed).toEqual([]);
});
