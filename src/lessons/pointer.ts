import type { Comparison } from '../scenario/run-views.ts';
import { formulaOf } from './formula.ts';
import { holds } from './judge.ts';
import type { Step } from './lesson.ts';
import { textOf } from './prose.ts';

/** A lesson's pointer, with its formulas worked out. */
export interface Spot {
  run: number;
  label: string;
  fromNs: number;
  toNs: number;
  rows?: [number, number] | 'host';
}

/** A label is words too, so the pointer goes once the step's claims are false. */
export function spotOf(step: Step, ended: Comparison | undefined): Spot | undefined {
  const { point, scenario, claims = [] } = step;
  if (!point || !ended || !claims.every((claim) => holds(claim, step, ended))) return undefined;
  const valueOf = (formula: string): number => formulaOf(formula, scenario).of(ended);
  const { run, from = '0', to = `${run}.time`, rows } = point;
  return {
    run: run.charCodeAt(0) - 'A'.charCodeAt(0),
    label: textOf(point.label, scenario, ended),
    fromNs: valueOf(from),
    toNs: valueOf(to),
    rows: Array.isArray(rows) ? [valueOf(rows[0]), valueOf(rows[1])] : rows,
  };
}
