import type { ScenarioInput } from '../../scenario/scenario.ts';
import { assumed, FLAG_COSTS, presetCosts, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import type { PublishedResult } from '../published-result.ts';
import { SPEEDUP } from '../readings.ts';

const topic = 'Task queues';

const againstLaunches = (workload: ScenarioInput['workload']): ScenarioInput => ({
  version: 1,
  gpu: { preset: 'p100', blocksPerSm: 1 },
  workload,
  strategies: [{ kind: 'kernel-per-level' }, { kind: 'task-queues' }],
});

const juggler = study(
  {
    topic,
    source: 'Belviranli et al. 2018, §6.2',
    inputs: [
      published('The data nearly fills the GPU’s 12 GB', '§6.1'),
      assumed('A worker on each SM', 'the paper says only that it is a multiple'),
      ...presetCosts('p100', ['kernelLaunchNs', 'atomicNs', ...FLAG_COSTS]),
    ],
  },
  [
    {
      id: 'juggler-lud',
      source: 'Belviranli et al. 2018, Figure 1',
      configuration: 'P100, LUD: Juggler’s global round robin over launches',
      published: 1.2,
      stated: 'over 1.2×',
      scenario: againstLaunches({ kind: 'lud', size: 15 * 3584, tileSize: 3584 }),
      reading: SPEEDUP,
      calibrates: 'One worker on each SM, which was known to fit. Two give 1.10×',
      inputs: [published('15 × 15 tiles', 'Table 1: 1,240 tasks'), assumed('A task costs its multiply-adds')],
    },
    {
      id: 'juggler-jacobi',
      configuration: 'P100, Jacobi: Juggler’s global round robin over launches',
      published: 1 / 1.06,
      scenario: againstLaunches({ kind: 'stencil', size: 30 * 1280, tileSize: 1280, steps: 4, cellNs: 0 }),
      reading: SPEEDUP,
      inputs: [
        published('4 steps of 900 tiles', 'Table 1'),
        assumed('A task’s time is its memory traffic, at 720 GB/s'),
      ],
    },
    {
      id: 'juggler-wavefront',
      configuration: 'P100, a wavefront: Juggler’s global round robin over launches',
      published: 1.31,
      stated: 'up to 1.31×',
      scenario: againstLaunches({
        kind: 'wavefront',
        width: 90 * 512,
        height: 90 * 512,
        tileWidth: 512,
        tileHeight: 512,
      }),
      reading: SPEEDUP,
      inputs: [
        published('90 × 90 tiles', 'Table 1'),
        assumed('50 ns a step, and a locality gain of 20%', 'the workload’s defaults'),
      ],
    },
  ],
);

const schedulerBlock: PublishedResult[] = [
  {
    id: 'scheduler-block-heat',
    topic,
    source: 'Belviranli 2016, §5.4.3',
    configuration: 'C2050, Heat2D: a scheduler block over one central queue',
    published: 1.15,
    stated: 'up to 1.15×',
    scenario: {
      version: 1,
      gpu: { preset: 'c2050', blocksPerSm: 1 },
      workload: { kind: 'wavefront', application: 'heat2d', width: 8192, height: 8192 },
      strategies: [{ kind: 'central-queue' }, { kind: 'scheduler-block' }],
    },
    reading: SPEEDUP,
    inputs: [
      published('8,192² cells in tiles of 256², and a worker on each SM', '§5.4'),
      assumed('40 ns a step, and a locality gain of 20%', 'the workload’s defaults'),
      ...presetCosts('c2050', ['kernelLaunchNs', 'atomicNs', ...FLAG_COSTS]),
    ],
  },
];

export const TASK_QUEUES = [...juggler, ...schedulerBlock];
