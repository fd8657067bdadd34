import { count } from '../../base/format.ts';
import { assumed, costsOf, presetCosts, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import { barrierTime } from '../readings.ts';

const ROUNDS = 20;
const SMS = 80;
const NS_BY_BLOCKS_PER_SM = new Map([
  [1, 1430],
  [2, 1810],
  [4, 2850],
  [8, 5070],
  [16, 8520],
  [32, 19_290],
]);

export const GRID_SYNC = study(
  {
    topic: 'Grid sync',
    source: 'Zhang 2023, Figure 3.10',
    inputs: [
      published('Blocks of 32 threads, with no work between barriers', 'Figure 3.10'),
      assumed('grid.sync is a fenced counter', 'NVIDIA does not document it'),
      ...presetCosts('v100', [
        'kernelLaunchNs',
        'atomicNs',
        'fenceNs',
        'fencePerBlockNs',
        'loadNs',
        'blockBarrierNs',
      ]),
    ],
  },
  Array.from(NS_BY_BLOCKS_PER_SM, ([blocksPerSm, ns]) => ({
    id: `v100-grid-sync-${blocksPerSm}`,
    configuration: `V100, ${count(blocksPerSm, 'block')} an SM: one grid.sync`,
    published: ns,
    scenario: {
      version: 1,
      gpu: { preset: 'v100', blocksPerSm },
      workload: { kind: 'rounds', blocks: SMS, rounds: ROUNDS, taskNs: 0, threads: 32 },
      strategies: [{ kind: 'grid-sync' }],
    },
    reading: barrierTime(ROUNDS, 0, costsOf('v100').kernelLaunchNs),
    calibrates: [1, 16].includes(blocksPerSm)
      ? 'The V100’s atomic and fence, together with the other end of the line'
      : undefined,
  })),
);
