import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulate } from '../scenario/simulate.ts';
import { chain, grid, independent, range, runOf, scenarioOf, TILE_NS } from '../testing/runs.ts';

const size = fc.integer({ min: 1, max: 12 });

test('8 × 8 tiles on 4 SMs take 22 tile times with barriers and 19 with peer flags', () => {
  const { workload, runs } = simulate(scenarioOf(grid(8, 8), ['kernel-per-level', 'peer-flags'], { sms: 4 }));
  expect(workload).toEqual({
    tasks: 64,
    levels: 15,
    workNs: 64 * TILE_NS,
    criticalPathNs: 15 * TILE_NS,
    facts: {},
  });
  expect(runs.map(({ makespanNs }) => makespanNs)).toEqual([22 * TILE_NS, 19 * TILE_NS]);
  expect(runs[0].breakdownNs).toEqual({ compute: 64 * TILE_NS, idle: (4 * 22 - 64) * TILE_NS });
});

test('with a barrier, a diagonal of n tiles on P slots takes ⌈n/P⌉ tile times', () => {
  fc.assert(
    fc.property(size, size, size, (rows, columns, sms) => {
      const widths = range(rows + columns - 1).map((d) =>
        Math.min(d + 1, rows, columns, rows + columns - 1 - d),
      );
      const expectedNs = TILE_NS * widths.reduce((sum, width) => sum + Math.ceil(width / sms), 0);
      expect(runOf(grid(rows, columns), 'kernel-per-level', { sms }).makespanNs).toBe(expectedNs);
      expect(runOf(grid(rows, columns), 'barrier-counter', { sms }).makespanNs).toBe(expectedNs);
    }),
  );
});

describe('kernel-per-level', () => {
  const costs = { kernelLaunchNs: 1000, enqueueNs: 10, streamGapNs: 30, graphGapNs: 7, deviceLaunchNs: 200 };
  const timeFor = (launch, more = {}) =>
    runOf(chain(5, 100), { kind: 'kernel-per-level', launch }, { costs: { ...costs, ...more } }).makespanNs;

  test.each([
    ['host-sync', 5 * 1000 + 500],
    ['stream', 1000 + 4 * 30 + 500],
    ['graph', 1000 + 4 * 7 + 500],
    ['device', 1000 + 5 * 200 + 500],
  ])('%s pays its own gap between kernels', (launch, expectedNs) => expect(timeFor(launch)).toBe(expectedNs));

  test('a stream of short kernels goes only as fast as the host can fill it', () => {
    expect(timeFor('stream', { enqueueNs: 400 })).toBe(1000 + 4 * 400 + 100);
  });
});

describe('barrier-counter', () => {
  test('its cost grows with the blocks, because their atomics queue', () => {
    for (const sms of [1, 2, 30]) {
      expect(
        runOf(independent(...range(sms).map(() => 100)), 'barrier-counter', { sms, costs: { atomicNs: 9 } })
          .makespanNs,
      ).toBe(100 + 9 * sms);
    }
  });

  test('the fence is paid at each level, unless it is turned off', () => {
    const gpu = { sms: 3, costs: { fenceNs: 50, fencePerBlockNs: 2 } };
    expect(runOf(chain(4, 100), 'barrier-counter', gpu).makespanNs).toBe(4 * (100 + 50 + 2 * 3));
    expect(runOf(chain(4, 100), { kind: 'barrier-counter', fence: false }, gpu).makespanNs).toBe(400);
  });

  test('one block more than fits deadlocks, and says why', () => {
    fc.assert(
      fc.property(size, size, (sms, blocksPerSm) => {
        const fit = sms * blocksPerSm;
        const withBlocks = (blocks) =>
          runOf(grid(3, 3), { kind: 'barrier-counter', blocks }, { sms, blocksPerSm });
        expect(withBlocks(fit).status).toBe('ok');
        const { status, explanation, makespanNs, breakdownNs, tasks } = withBlocks(fit + 1);
        expect([status, makespanNs, tasks.length]).toEqual(['deadlock', TILE_NS, 1]);
        expect(explanation).toContain(`reaches ${fit + 1}, but it is stuck at ${fit}.`);
        expect(explanation).toContain(`room for ${fit}, and a spinning block never gives up its slot`);
        expect(breakdownNs.compute + (breakdownNs.waiting ?? 0)).toBe(fit * TILE_NS);
      }),
    );
  });
});

describe('peer-flags', () => {
  test('a tile starts when the tile above and its block’s last tile have ended', () => {
    fc.assert(
      fc.property(size, size, size, (rows, columns, sms) => {
        const end = range(rows).map(() => []);
        const expected = range(rows).flatMap((row) =>
          range(columns).map((column) => {
            const blockFree = column > 0 ? end[row][column - 1] : (end[row - sms]?.at(-1) ?? 0);
            const startNs = Math.max(blockFree, end[row - 1]?.[column] ?? 0);
            return {
              id: `${row},${column}`,
              sm: row % sms,
              startNs,
              endNs: (end[row][column] = startNs + TILE_NS),
            };
          }),
        );
        expect(runOf(grid(rows, columns), 'peer-flags', { sms }).tasks).toEqual(expected);
      }),
    );
  });

  test.each([
    // Polls go out every 100 ns, and read memory 50 ns later.
    [1330, 1400],
    [1350, 1400],
    [1351, 1500],
  ])('a flag set at %i is seen by the poll that returns at %i', (setNs, seenNs) => {
    const costs = { fenceNs: 20, storeNs: setNs - 1290, loadNs: 100 };
    expect(runOf(grid(2, 1), 'peer-flags', { costs }).tasks[1].startNs).toBe(seenNs);
  });

  test('it is refused for a workload without rows, with the reason', () => {
    expect(() => runOf({ kind: 'lud' }, 'peer-flags')).toThrow(
      /strategies\[0\]: peer-flags does not suit.*needs rows/,
    );
  });
});

describe('dependency-dispatch', () => {
  test('with slots to spare it takes exactly the critical path', () => {
    const { workload, runs } = simulate(
      scenarioOf({ ...grid(6, 9), jitter: 0.5 }, ['dependency-dispatch'], { sms: 6 }),
    );
    expect(runs[0].makespanNs).toBe(workload.criticalPathNs);
  });

  test('it pays one launch, and an update for each task', () => {
    const costs = { kernelLaunchNs: 1000, dependencyUpdateNs: 7 };
    expect(runOf(chain(4, 100), 'dependency-dispatch', { costs }).makespanNs).toBe(1000 + 4 * 107);
  });
});
