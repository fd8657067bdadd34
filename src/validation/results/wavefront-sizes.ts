import { formatNumber, formatTime } from '../../base/format.ts';
import { powersOfTwo } from '../../base/stops.ts';
import type { StrategyInput } from '../../scenario/scenario.ts';
import { fitted, FLAG_COSTS, presetCosts, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import type { PublishedResult } from '../published-result.ts';
import { TIME } from '../readings.ts';

const NS_PER_MS = 1e6;

interface Series {
  id: string;
  name: string;
  strategy: StrategyInput;
  tileHeight: number;
  tileWidth: number;
  stepNs: number;
  /** For sides of 2^12 to 2^15. */
  ms: number[];
}

const SHARED_TILES = { strategy: { kind: 'row-streams' }, tileHeight: 128, tileWidth: 64 } as const;
const SERIES: Series[] = [
  {
    id: 'shared-sw',
    name: 'Smith-Waterman in shared tiles',
    ...SHARED_TILES,
    stepNs: 1333,
    ms: [26, 65, 229, 807],
  },
  {
    id: 'shared-sor',
    name: 'SOR in shared tiles',
    ...SHARED_TILES,
    stepNs: 10_590,
    ms: [108, 405, 1599, 6289],
  },
  {
    id: 'cached-sw',
    name: 'Smith-Waterman in cached tiles',
    strategy: { kind: 'peer-flags' },
    tileHeight: 1024,
    tileWidth: 256,
    stepNs: 25_290,
    ms: [121, 268, 658, 2597],
  },
];

const acrossSizes = ({ id, name, strategy, tileHeight, tileWidth, stepNs, ms }: Series): PublishedResult[] =>
  study(
    {
      topic: 'Wavefronts across sizes',
      source: 'Li 2020, Table 10',
      inputs: [
        published(
          `Hyper-tiles ${formatNumber(tileHeight)} tall and ${tileWidth} wide, a block on each of 15 SMs`,
          '§6.5.2–3',
        ),
        fitted(`${formatTime(stepNs, 4)} a step`, 'the largest matrix of this series'),
        ...presetCosts('k40', ['kernelLaunchNs', 'enqueueNs', 'streamGapNs', ...FLAG_COSTS]),
      ],
    },
    powersOfTwo(4096, 32_768).map((size, index) => ({
      id: `k40-${id}-${size}`,
      configuration: `K40, ${name}, ${formatNumber(size)}² cells`,
      published: ms[index] * NS_PER_MS,
      scenario: {
        version: 1,
        gpu: { preset: 'k40', blocksPerSm: 1 },
        workload: {
          kind: 'wavefront',
          width: size,
          height: size,
          tileHeight,
          tileWidth,
          tileShape: 'hyper',
          stepNs,
          localityGain: 0,
        },
        strategies: [strategy],
      },
      reading: TIME,
      calibrates: index === ms.length - 1 ? 'The step time' : undefined,
    })),
  );

export const WAVEFRONT_SIZES = SERIES.flatMap(acrossSizes);
