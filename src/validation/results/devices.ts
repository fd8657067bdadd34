import type { ScenarioInput, StrategyInput } from '../../scenario/scenario.ts';
import { assumed, fitted, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import type { PublishedResult } from '../published-result.ts';
import { figure, SPEEDUP, TIME } from '../readings.ts';

const topic = 'Several devices';
const THESIS_TILE = published('570 µs for a tile, and 1 µs for its transfer', '§4.1.2');

const TILES = 800;
const OVER_ONE_SPE = figure('speedup', 'speedup');

const cluster = (spes: number): ScenarioInput => ({
  version: 1,
  workload: { kind: 'cell-alignment', spes, nodes: 7, tiles: TILES },
  strategies: [{ kind: 'cluster-pipeline', macroTiles: 50 }],
});

const clusters = study(
  {
    topic,
    source: 'Aji 2008, §4.1.2',
    inputs: [
      THESIS_TILE,
      published('Sequences of 51 KB, in macro-tiles of about 3,150 letters', '§4.1.2'),
      fitted('1.1 ms of messages for each tile of an edge', 'the QS20 cluster'),
    ],
  },
  [
    {
      id: 'cell-qs20-cluster',
      configuration: 'Smith-Waterman on 7 QS20 blades, over one SPE',
      published: 44,
      scenario: cluster(16),
      reading: OVER_ONE_SPE,
      calibrates: 'The cost of a message',
    },
    {
      id: 'cell-ps3-cluster',
      configuration: 'Smith-Waterman on 7 PlayStation 3s, over one SPE',
      published: 26,
      scenario: cluster(6),
      reading: OVER_ONE_SPE,
      inputs: [assumed('A QS20’s costs')],
    },
  ],
);

const FIRST_COME: StrategyInput = { kind: 'first-come' };

const EQUAL_LENGTHS = 'Equal lengths within a class. With uneven ones the gain goes';

const toss = (machine: 'qs20' | 'ps3'): ScenarioInput => ({
  version: 1,
  workload: { kind: 'alignment-batch', machine, nodes: 4, hasLongPairs: true },
  strategies: [FIRST_COME, { kind: 'toss' }],
});

const batches = study(
  {
    topic,
    source: 'Aji 2008, §4.1.3',
    inputs: [
      THESIS_TILE,
      published('100 pairs, and their size classes', 'Table 4.2'),
      assumed('Each pair is the longest of its class, and a message takes 200 µs'),
    ],
  },
  [
    {
      id: 'cell-first-come',
      configuration: 'One QS20: a batch of short alignments, one at a time',
      published: 26.678e9,
      scenario: { version: 1, workload: { kind: 'alignment-batch' }, strategies: [FIRST_COME] },
      reading: TIME,
    },
    {
      id: 'cell-static-batching',
      configuration: 'One QS20: static batching over one at a time',
      published: 26.678 / 24.553,
      scenario: {
        version: 1,
        workload: { kind: 'alignment-batch' },
        strategies: [FIRST_COME, { kind: 'static-batching' }],
      },
      reading: SPEEDUP,
    },
    {
      id: 'cell-toss-qs20',
      configuration: 'Four QS20s: TOSS over one at a time',
      published: 1.335,
      scenario: toss('qs20'),
      reading: SPEEDUP,
      calibrates: EQUAL_LENGTHS,
    },
    {
      id: 'cell-toss-ps3',
      configuration: 'Four PlayStation 3s: TOSS over one at a time',
      published: 1.135,
      scenario: toss('ps3'),
      reading: SPEEDUP,
      calibrates: EQUAL_LENGTHS,
      inputs: [assumed('A QS20’s costs')],
    },
  ],
);

const others: PublishedResult[] = [
  {
    id: 'hdss',
    topic,
    source: 'Belviranli 2016, §3.4.4',
    configuration: 'C2050 and 63 cores, Histogram: HDSS over a trained split, its nearest rival here',
    published: 3.19,
    scenario: {
      version: 1,
      workload: { kind: 'shared-loop', cores: 63 },
      strategies: [{ kind: 'static-split', weights: 'training' }, { kind: 'hdss' }],
    },
    reading: SPEEDUP,
    inputs: [
      published('210 million iterations: 133.4 s on a core, or 1.82 s on the GPU', 'Table 3.1'),
      fitted('1.4 ms to start a chunk on the GPU', '§3.4.4: the size at which its rate settles'),
      assumed('1 µs to start a chunk on a core'),
    ],
  },
  {
    id: 'multi-grid',
    topic,
    source: 'Zhang et al. 2020, §VI-D',
    configuration: 'Eight V100s: how far a multi-grid sync trails a barrier of host threads',
    published: 16_000,
    stated: 'about 16 µs',
    scenario: {
      version: 1,
      workload: { kind: 'gpu-rounds', rounds: 100 },
      strategies: [{ kind: 'multi-grid-sync' }, { kind: 'host-threads' }],
    },
    reading: { unit: 'ns', of: ([inKernel, onHost]) => (inKernel.makespanNs - onHost.makespanNs) / 100 },
    inputs: [
      published('26.93 µs for a multi-grid sync', 'Zhang 2023, Figure 3.12'),
      published('8,888 ns for a launch', 'Table I'),
      fitted('2 µs for the host’s barrier', 'this result'),
    ],
    calibrates: 'The host’s barrier',
  },
];

export const DEVICES = [...clusters, ...batches, ...others];
