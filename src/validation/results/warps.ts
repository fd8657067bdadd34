import type { ScenarioInput, StrategyInput } from '../../scenario/scenario.ts';
import { assumed, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import { SPEEDUP, TIME } from '../readings.ts';

const topic = 'Warps';
const V100_GHZ = 1.312;

const againstSaws = (rival: StrategyInput): ScenarioInput => ({
  version: 1,
  workload: { kind: 'warps' },
  strategies: [rival, { kind: 'saws' }],
});

const schedulers = study(
  {
    topic,
    source: 'Liu 2018, §7.4.1, in GPGPU-Sim',
    inputs: [
      assumed(
        'One synthetic kernel, with the workload’s default bursts and stalls',
        'the source averages real kernels',
      ),
    ],
  },
  [
    {
      id: 'saws-over-greedy',
      configuration: 'SAWS over greedy-then-oldest',
      published: 1.09,
      scenario: againstSaws({ kind: 'greedy-then-oldest' }),
      reading: SPEEDUP,
      calibrates: 'The synthetic kernel’s bursts and stalls',
    },
    {
      id: 'saws-over-two-level',
      configuration: 'SAWS over the two-level scheduler',
      published: 1.1,
      scenario: againstSaws({ kind: 'two-level' }),
      reading: SPEEDUP,
    },
  ],
);

const sumOf32 = (strategy: StrategyInput): ScenarioInput => ({
  version: 1,
  workload: { kind: 'array-sum', inputBytes: 32 * 8 },
  strategies: [strategy],
});

const sums = study(
  {
    topic,
    source: 'Zhang et al. 2020, Table V',
    inputs: [published('13 cycles for a load, and 22 for a shuffle, at 1,312 MHz', 'Tables II and III')],
  },
  [
    {
      id: 'sum-by-thread',
      configuration: 'V100: one thread sums 32 doubles',
      published: 299 / V100_GHZ,
      scenario: sumOf32({ kind: 'sum-by-thread' }),
      reading: TIME,
    },
    {
      id: 'sum-by-warp',
      configuration: 'V100: a warp sums 32 doubles with shuffles',
      published: 164 / V100_GHZ,
      scenario: sumOf32({ kind: 'sum-by-warp' }),
      reading: TIME,
    },
  ],
);

export const WARPS = [...schedulers, ...sums];
