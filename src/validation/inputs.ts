import { withDefaults } from '../base/fields.ts';
import { formatQuantity } from '../base/quantities.ts';
import { hardwareFields } from '../gpu/fields.ts';
import type { Costs } from '../gpu/fields.ts';
import { gpuFields, provenanceOf } from '../gpu/presets.ts';
import type { PresetName } from '../gpu/presets.ts';
import type { Input } from './published-result.ts';

export const published = (what: string, source: string): Input => ({ what, basis: 'published', source });
export const fitted = (what: string, source: string): Input => ({ what, basis: 'fitted', source });
export const assumed = (what: string, source = 'not published'): Input => ({
  what,
  basis: 'assumed',
  source,
});

export const costsOf = (preset: PresetName): Costs => withDefaults(gpuFields, { preset }).costs;

/** Some of a preset's costs, as the preset gives them. */
export function presetCosts(preset: PresetName, names: (keyof Costs)[]): Input[] {
  const costs = costsOf(preset);
  return names.map((name) => {
    const field = hardwareFields.costs.fields[name];
    const { basis, source } = provenanceOf(preset, `costs.${name}`);
    return { what: `${field.label}: ${formatQuantity(field, costs[name])}`, basis, source };
  });
}

/** What a block pays to wait on memory, and to tell others that it is done. */
export const FLAG_COSTS: (keyof Costs)[] = [
  'loadNs',
  'storeNs',
  'fenceNs',
  'fencePerBlockNs',
  'blockBarrierNs',
];
