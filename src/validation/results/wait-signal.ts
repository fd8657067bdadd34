import { formatTime } from '../../base/format.ts';
import type { ScenarioInput, StrategyInput } from '../../scenario/scenario.ts';
import { assumed, fitted, FLAG_COSTS, presetCosts, published } from '../inputs.ts';
import { study } from '../published-result.ts';
import { SPEEDUP } from '../readings.ts';

const topic = 'Wait and signal';
const VISIT_NS = 2090;

const RELAUNCH: StrategyInput = { kind: 'kernel-per-level' };
const WAIT_SIGNAL: StrategyInput = { kind: 'wait-signal' };

const search = (vertices: number, strategies: StrategyInput[]): ScenarioInput => ({
  version: 1,
  gpu: { preset: 'gtx970' },
  workload: { kind: 'bfs', verticesPerBlock: 512, graph: { kind: 'road', vertices }, visitNs: VISIT_NS },
  strategies,
});

const searches = study(
  {
    topic,
    source: 'Liu 2018, §6.4.2, in GPGPU-Sim',
    inputs: [
      published('512 vertices a block', '§6.4.2'),
      assumed(
        'BFS of a generated road graph, at 40 ns an edge',
        'the source averages three algorithms on four graphs',
      ),
      fitted(`${formatTime(VISIT_NS)} for a block’s visit`, 'the gain over relaunching at 40,000 vertices'),
      ...presetCosts('gtx970', [
        'kernelLaunchNs',
        'hostCopyNs',
        'deviceLaunchNs',
        'emptyBlockNs',
        'signalNs',
        ...FLAG_COSTS,
      ]),
    ],
  },
  [
    {
      id: 'wait-signal-bfs',
      configuration: 'GTX 970, BFS of 40,000 vertices: wait and signal over relaunching',
      published: 1.95,
      scenario: search(40_000, [RELAUNCH, WAIT_SIGNAL]),
      reading: SPEEDUP,
      calibrates: 'A block’s visit',
    },
    {
      id: 'wait-signal-bfs-device',
      configuration: 'GTX 970, BFS of 40,000 vertices: wait and signal over device launches',
      published: 1.65,
      scenario: search(40_000, [{ kind: 'kernel-per-level', launch: 'device' }, WAIT_SIGNAL]),
      reading: SPEEDUP,
    },
    {
      id: 'wait-signal-bfs-flags',
      configuration: 'GTX 970, BFS of 40,000 vertices: wait and signal over memory flags',
      published: 1.22,
      scenario: search(40_000, [{ kind: 'wait-signal', wait: 'spin' }, WAIT_SIGNAL]),
      reading: SPEEDUP,
    },
    {
      id: 'wait-signal-bfs-large',
      configuration: 'GTX 970, BFS of 240,000 vertices: wait and signal over relaunching',
      published: 1.21,
      scenario: search(240_000, [RELAUNCH, WAIT_SIGNAL]),
      reading: SPEEDUP,
      inputs: [published('240,000 vertices', '§6.4.2: the smallest of its whole graphs')],
    },
    {
      id: 'global-sync-bfs',
      source: 'Liu 2018, §4.5.1.2, in GPGPU-Sim',
      configuration: 'GTX 970, BFS: a global sync with context switching over relaunching',
      published: 2.1,
      scenario: search(40_000, [RELAUNCH, { kind: 'global-sync' }]),
      reading: SPEEDUP,
      inputs: [assumed('40,000 vertices', 'as in §6.4.2')],
    },
  ],
);

const summedArea = (order: 'natural' | 'wavefront'): ScenarioInput => ({
  version: 1,
  gpu: { preset: 'gtx970' },
  workload: { kind: 'wavefront', application: 'summed-area-table' },
  strategies: [RELAUNCH, { kind: 'wait-signal', order }],
});

const wavefronts = study(
  {
    topic,
    source: 'Liu 2018, §6.4.3, in GPGPU-Sim',
    inputs: [
      assumed(
        'A summed-area table of 4,096² cells in tiles of 256², at 35 ns a step',
        'the workload’s defaults',
      ),
      ...presetCosts('gtx970', ['kernelLaunchNs', 'signalNs', 'loadNs', 'fenceNs', 'fencePerBlockNs']),
    ],
  },
  [
    {
      id: 'wait-signal-wavefront',
      configuration: 'GTX 970, a wavefront in row order: wait and signal over relaunching',
      published: 1.65,
      stated: '1.2–2.1×',
      scenario: summedArea('natural'),
      reading: SPEEDUP,
    },
    {
      id: 'wait-signal-wavefront-order',
      configuration: 'GTX 970, the same in wavefront order: wait and signal over relaunching',
      published: 2.25,
      stated: '2–2.5×',
      scenario: summedArea('wavefront'),
      reading: SPEEDUP,
    },
  ],
);

export const WAIT_AND_SIGNAL = [...searches, ...wavefronts];
