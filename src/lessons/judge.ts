import { pathOfName, withValue } from '../base/paths.ts';
import type { Comparison } from '../scenario/run-views.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { formatFigure, formulaOf } from './formula.ts';
import type { Step } from './lesson.ts';

export const holds = (formula: string, { scenario }: Step, ended: Comparison): boolean =>
  formulaOf(formula, scenario).of(ended) === 1;

/** Changes given by parameter name, as a draft. */
export const withChanges = (scenario: unknown, changes: Record<string, unknown>): unknown =>
  Object.entries(changes).reduce(
    (draft, [name, value]) => withValue(draft, pathOfName(name), value),
    scenario,
  );

function keepsToControls({ scenario, controls }: Step, edited: Scenario): boolean {
  const blanks = Object.fromEntries(controls.map((name) => [name, null]));
  return (
    edited.strategies.length === scenario.strategies.length &&
    JSON.stringify(withChanges(edited, blanks)) === JSON.stringify(withChanges(scenario, blanks))
  );
}

export interface Verdict {
  text: string;
  /** Where the figure stands. */
  now?: string;
  isMet: boolean;
}

/** A line for each goal of a challenge, and one for each rule that is broken. It is solved if all are met. */
export function judge(step: Step, ended: Comparison): Verdict[] {
  // A run that hangs stops its clock early.
  const hangs = ended.runs.some(({ ending, baseline }) => ending?.deadlock && !baseline);
  const goals = (step.challenge?.goals ?? []).map(({ label, check }): Verdict => {
    const { comparing } = formulaOf(check, step.scenario);
    const isMet = !hangs && holds(check, step, ended);
    if (!comparing) return { text: label, isMet };
    const { left, relation, right } = comparing;
    const [now, target] = [left, right].map((figure) => formatFigure(left.unit, figure.of(ended)));
    return {
      text: `${label} ${relation} ${target}`,
      now: hangs && holds(check, step, ended) ? 'deadlocked' : now,
      isMet,
    };
  });
  // A deadlock or a race is quick, and no solution.
  const isSound = ended.runs.every(
    ({ ending, hazard, baseline }) => baseline ?? (ending?.status === 'ok' && !hazard),
  );
  const rules = [
    { text: 'No deadlock, race or unsafe run', isMet: isSound },
    { text: 'Only this step’s controls are changed', isMet: keepsToControls(step, ended.scenario) },
  ];
  return [...goals, ...rules.filter(({ isMet }) => !isMet)];
}

export const isSolved = (step: Step, ended: Comparison): boolean =>
  judge(step, ended).every(({ isMet }) => isMet);
