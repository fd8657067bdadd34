import { choice } from '../base/fields.ts';
import type { Values } from '../base/fields.ts';
import { computeCapability } from './capabilities.ts';
import { hardwareFields } from './fields.ts';
import { assumed, fitted, published, valuesOf } from './figures.ts';
import type { Figure, Figures } from './figures.ts';

const XIAO_BARRIER = 'Xiao 2012, §4.7.3';
const NO_SOURCE = 'no measurement known; a plausible order of magnitude';

const MODERN_COSTS = {
  'costs.kernelLaunchNs': 8000,
  'costs.enqueueNs': 3000,
  'costs.streamGapNs': 2000,
  'costs.graphGapNs': 1000,
  'costs.deviceLaunchNs': 5000,
  'costs.hostCopyNs': 5000,
  'costs.emptyBlockNs': 500,
  'costs.loadNs': 300,
  'costs.storeNs': 150,
  'costs.atomicNs': 6,
  'costs.fenceNs': 400,
  'costs.fencePerBlockNs': 0,
  'costs.blockBarrierNs': 30,
  'costs.dependencyUpdateNs': 400,
};

const olderCosts = (streamGapNs: number): Figures => ({
  ...assumed(NO_SOURCE, {
    'costs.enqueueNs': streamGapNs,
    'costs.hostCopyNs': 10_000,
    'costs.emptyBlockNs': 1000,
    'costs.dependencyUpdateNs': 1000,
  }),
  ...assumed('a what-if: this GPU predates the feature', {
    'costs.graphGapNs': streamGapNs,
    'costs.deviceLaunchNs': 12_000,
  }),
});

const FERMI_MEMORY = {
  'costs.atomicNs': 10.6,
  'costs.loadNs': 761.3,
  'costs.blockBarrierNs': 58.9,
  'costs.fenceNs': 229.4,
  'costs.fencePerBlockNs': 39.6,
};

const PRESETS = {
  ideal: { label: 'Ideal (no costs)', figures: {} },
  classroom: {
    label: 'Classroom GPU',
    figures: assumed('an invented GPU, with round numbers and few SMs', {
      ...Object.fromEntries(
        Object.entries(computeCapability('7.0')).map(([path, { value }]) => [path, value]),
      ),
      ...MODERN_COSTS,
      sms: 8,
      blocksPerSm: 1,
      bandwidthGBs: 100,
      'costs.kernelLaunchNs': 5000,
      'costs.deviceLaunchNs': 3000,
      'costs.atomicNs': 100,
    }),
  },
  gtx280: {
    label: 'GTX 280 (2008)',
    figures: {
      ...computeCapability('1.3'),
      ...olderCosts(6000),
      ...published('Xiao and Feng 2010, §2', { sms: 30, bandwidthGBs: 141.7 }),
      ...published(XIAO_BARRIER, {
        'costs.atomicNs': 230.7,
        'costs.loadNs': 493.7,
        'costs.blockBarrierNs': 71.8,
        'costs.fenceNs': 856.3,
        'costs.fencePerBlockNs': 28,
      }),
      ...fitted('Xiao 2012, §4.7.2: time for 10,000 launches, less compute', {
        'costs.kernelLaunchNs': 16_500,
        'costs.streamGapNs': 6000,
      }),
      ...fitted('Xiao and Feng 2010: the flag barrier’s gain of 3.7×', { 'costs.storeNs': 62 }),
    },
  },
  c2050: {
    label: 'Tesla C2050 (2010)',
    figures: {
      ...computeCapability('2.0'),
      ...olderCosts(2770),
      ...published('Xiao 2012, §4.7', { sms: 14, bandwidthGBs: 153.6 }),
      ...published(XIAO_BARRIER, FERMI_MEMORY),
      ...fitted('Xiao 2012, §4.7.2: time for 10,000 launches, less compute', {
        'costs.kernelLaunchNs': 24_100,
        'costs.streamGapNs': 2770,
      }),
      ...assumed(NO_SOURCE, { 'costs.storeNs': 200 }),
    },
  },
  gtx480: {
    label: 'GTX 480 (2010)',
    figures: {
      ...computeCapability('2.0'),
      ...olderCosts(2770),
      ...published('Abdolrashidi et al. 2017', { sms: 15, 'costs.kernelLaunchNs': 30_000 }),
      ...published('product specification', { bandwidthGBs: 177 }),
      ...assumed('as on the C2050, the same architecture', {
        ...FERMI_MEMORY,
        'costs.streamGapNs': 2770,
        'costs.storeNs': 200,
      }),
    },
  },
  k40: {
    label: 'Tesla K40 (2013)',
    figures: {
      ...computeCapability('3.5'),
      ...assumed(NO_SOURCE, {
        ...MODERN_COSTS,
        'costs.kernelLaunchNs': 12_000,
        'costs.deviceLaunchNs': 8000,
        'costs.loadNs': 500,
        'costs.atomicNs': 10,
        'costs.fenceNs': 600,
        'costs.blockBarrierNs': 60,
      }),
      ...published('Li 2020, §6.5.2', { sms: 15, bandwidthGBs: 288 }),
    },
  },
  gtx970: {
    label: 'GTX 970 (2014)',
    figures: {
      ...computeCapability('5.2'),
      ...assumed(NO_SOURCE, MODERN_COSTS),
      ...published('Liu 2018, Table 2', { sms: 13 }),
      ...published('product specification', { bandwidthGBs: 224 }),
    },
  },
  p100: {
    label: 'Tesla P100 (2016)',
    figures: {
      ...computeCapability('6.0'),
      ...assumed(NO_SOURCE, MODERN_COSTS),
      ...published('Hou et al. 2018, Table I', { sms: 56, bandwidthGBs: 720 }),
      ...fitted('Zhang 2023, Figure 3.10: slope of grid sync from 1 to 16 blocks an SM', {
        'costs.atomicNs': 12.4,
      }),
      ...fitted('Zhang et al. 2020, Table II: 218 cycles at 1,189 MHz', { 'costs.blockBarrierNs': 183 }),
    },
  },
  v100: {
    label: 'Tesla V100 (2017)',
    figures: {
      ...computeCapability('7.0'),
      ...assumed(NO_SOURCE, MODERN_COSTS),
      ...published('product specification', { sms: 80, bandwidthGBs: 900 }),
      ...published('Zhang et al. 2020, Table I', { 'costs.kernelLaunchNs': 8888, 'costs.streamGapNs': 1081 }),
      ...fitted('Zhang et al. 2020, §IX-B: empty kernels pay about 3 µs each', { 'costs.enqueueNs': 3000 }),
      ...fitted('Zhang 2023, Figure 3.10: grid sync with 1 and 16 blocks an SM', {
        'costs.atomicNs': 5.9,
        'costs.fenceNs': 775,
      }),
      ...fitted('Zhang et al. 2020, Table II: 22 cycles at 1,312 MHz', { 'costs.blockBarrierNs': 17 }),
    },
  },
  a100: {
    label: 'A100 (2020)',
    figures: {
      ...computeCapability('8.0'),
      ...assumed(NO_SOURCE, MODERN_COSTS),
      ...published('product specification', { sms: 108, bandwidthGBs: 1555 }),
    },
  },
  h100: {
    label: 'H100 (2022)',
    figures: {
      ...computeCapability('9.0'),
      ...assumed(NO_SOURCE, MODERN_COSTS),
      ...published('product specification (SXM5)', { sms: 132, bandwidthGBs: 3350 }),
      ...published('Hazy Research 2025, a single report', {
        'costs.streamGapNs': 2100,
        'costs.graphGapNs': 1300,
      }),
    },
  },
} satisfies Record<string, { label: string; figures: Figures }>;

export type PresetName = keyof typeof PRESETS;

export const gpuFields = {
  preset: choice({
    label: 'GPU',
    help: 'Sets every value below. Each can then be edited.',
    choices: Object.entries(PRESETS).map(([name, { label, figures }]) => ({
      value: name as PresetName,
      label,
      sets: valuesOf(figures),
    })),
    default: 'classroom',
  }),
  ...hardwareFields,
};

export type GpuSettings = Values<typeof gpuFields>;

/** Where a preset's value for a field comes from. */
export function provenanceOf(preset: PresetName, path: string): Omit<Figure, 'value'> {
  const figures: Figures = PRESETS[preset].figures;
  return figures[path] ?? { basis: 'assumed', source: 'ideal by definition' };
}
