import { ScenarioError } from '../base/errors.ts';
import { quote, runLetter } from '../base/format.ts';
import { pathOfName, valueAt } from '../base/paths.ts';
import { paramsIn } from '../scenario/link.ts';
import { controlNamed } from '../scenario/parameters.ts';
import { checkVersion, parseScenario } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { check } from '../scenario/schema.ts';
import { within } from '../scenario/setups.ts';
import { PANELS, viewIn } from '../scenario/view.ts';
import { formulaOf } from './formula.ts';
import { withChanges } from './judge.ts';
import type { Lesson, Step } from './lesson.ts';
import { wordsOf } from './prose.ts';
import { lessonSchema } from './schema.ts';

type WrittenStep = Omit<Step, 'scenario'> & { scenario?: unknown; set?: Record<string, unknown> };

function changed(draft: unknown, changes: Record<string, unknown>, where: string): unknown {
  return Object.entries(changes).reduce((soFar, [name, value]) => {
    const path = pathOfName(name);
    const leadsSomewhere = path.every((key, depth) => {
      const parent = valueAt(soFar, path.slice(0, depth));
      return Array.isArray(parent) ? typeof key === 'number' && key < parent.length : typeof key === 'string';
    });
    if (path.length === 0 || path.length > 8 || !leadsSomewhere)
      throw new ScenarioError(where, `${quote(name)} is not a part of the scenario.`);
    return withChanges(soFar, { [name]: value });
  }, draft);
}

/** Reads each formula once, so that a fault shows on opening and not in the middle of a lecture. */
function checkFormulas({ scenario, text, claims, point, question, demo, challenge }: Step): void {
  const prose = (where: string, source = ''): unknown => within(where, () => wordsOf(source, scenario));
  function formula(where: string, source: string | undefined, isTruth: boolean): void {
    if (source === undefined) return;
    if ((within(where, () => formulaOf(source, scenario)).unit === 'truth') !== isTruth)
      throw new ScenarioError(where, `${quote(source)} must be ${isTruth ? 'true or false' : 'a number'}.`);
  }

  prose('text', text);
  claims?.forEach((claim, nth) => formula(`claims[${nth}]`, claim, true));
  prose('point.label', point?.label);
  formula('point.from', point?.from, false);
  formula('point.to', point?.to, false);
  if (Array.isArray(point?.rows)) point.rows.forEach((row, nth) => formula(`point.rows[${nth}]`, row, false));
  prose('question.prompt', question?.prompt);
  prose('question.explanation', question?.explanation);
  question?.choices.forEach((choice, nth) => {
    prose(`question.choices[${nth}].text`, choice.text);
    formula(`question.choices[${nth}].means`, choice.means, true);
  });
  prose('demo.text', demo?.text);
  demo?.claims?.forEach((claim, nth) => formula(`demo.claims[${nth}]`, claim, true));
  prose('challenge.hint', challenge?.hint);
  prose('challenge.success', challenge?.success);
  challenge?.goals.forEach((goal, nth) => formula(`challenge.goals[${nth}].check`, goal.check, true));
}

function checkSettings({ scenario, controls }: Step, values: Record<string, unknown>, where: string): void {
  const stray = Object.keys(values).find((name) => !controls.includes(name));
  if (stray !== undefined)
    throw new ScenarioError(where, `${quote(stray)} is not one of the step’s controls.`);
  const draft = changed(scenario, values, where);
  within(where, () => parseScenario(draft));
}

function checkNames(step: Step): void {
  const { scenario, view, controls, point, question, demo, challenge } = step;
  const [unreadable] = viewIn(view ?? '').unreadable;
  if (unreadable)
    throw new ScenarioError(
      'view',
      `its ${unreadable} cannot be ${quote(paramsIn(view ?? '').get(unreadable))}.${unreadable === 'panel' ? ` The panels are ${PANELS.join(', ')}.` : ''}`,
    );
  controls.forEach((name, nth) => {
    if (!controlNamed(scenario, name))
      throw new ScenarioError(`controls[${nth}]`, `${quote(name)} is not a control of this step’s scenario.`);
  });
  const letters = scenario.strategies.map((_, run) => runLetter(run));
  if (point && !letters.includes(point.run))
    throw new ScenarioError('point.run', `must be one of ${letters.join(', ')}, not ${quote(point.run)}.`);
  if (question && !(question.answer in question.choices))
    throw new ScenarioError('question.answer', `must be from 0 to ${question.choices.length - 1}.`);
  if (demo && challenge) throw new ScenarioError('demo', 'cannot share a step with a challenge.');
  if (demo) checkSettings(step, demo.set, 'demo.set');
  if (challenge) checkSettings(step, challenge.solution, 'challenge.solution');
}

/** A step with no scenario of its own continues from the step before. Either may `set` some values. */
export function parseLesson(input: unknown): Lesson {
  if (typeof input === 'object' && input !== null) checkVersion((input as Lesson).version);
  const written = check(lessonSchema, input, '') as Omit<Lesson, 'steps'> & { steps: WrittenStep[] };
  let draft: unknown;
  const steps = written.steps.map(({ set = {}, ...given }, index) =>
    within(`steps[${index}]`, () => {
      draft = given.scenario ?? draft;
      if (draft === undefined) throw new ScenarioError('scenario', 'is missing. The first step needs one.');
      draft = changed(draft, set, 'set');
      const step = { ...given, scenario: within<Scenario>('scenario', () => parseScenario(draft)) };
      checkNames(step);
      checkFormulas(step);
      return step;
    }),
  );
  return { ...written, steps };
}
