import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScenarioError } from '../base/errors.ts';
import { pack, unpack } from '../scenario/link.ts';
import { parseScenario } from '../scenario/parse.ts';
import { simulateWhole } from '../scenario/run-views.ts';
import { scenarioOf } from '../testing/runs.ts';
import { accountOf, outcomeOf } from './demo.ts';
import { judge, withChanges } from './judge.ts';
import { parseLesson } from './parse.ts';
import { spotOf } from './pointer.ts';
import { textOf } from './prose.ts';
import { stopsNear } from './stops.ts';

/** 64 tiles of 1,270 ns on 4 SMs, which take 22 and 19 tile times. */
const TILES = { kind: 'wavefront', width: 512, height: 512, tileWidth: 64, tileHeight: 64, stepNs: 10 };
const byHand = scenarioOf(TILES, ['kernel-per-level', 'peer-flags'], { sms: 4 });
const lessonOf = (...steps) => ({ version: 1, steps: steps.with(0, { scenario: byHand, ...steps[0] }) });

test.each([
  ['{A.time} and {B.time}', '27.9 µs and 24.1 µs'],
  ['{A.time / B.time}', '1.16×'],
  ['{percent(1 - B.time / A.time)}', '14%'],
  ['{A.time - B.time}, {B.time - A.time}', '3.81 µs, −3.81 µs'],
  ['{A.compute} + {A.idle}', '73% + 27%'],
  ['{A.work / A.tasks}', '1.27 µs'],
  ['{round(A.time / (A.work / A.tasks))} of {A.levels * 100}', '22 of 1,500'],
  ['{ceil(A.widestLevel / gpu.sms)}', '2'],
  ["{A.end('0,0')}, {A.start(2)}, {A.count(2)}", '1.27 µs, 2.54 µs, 3'],
  ["{B.sm('5,0')}", '1'],
  ["{A.end('99,0')}", '–'],
  ['{A.ok && B.time < 25 * us}', 'yes'],
  ['a *term*, `a{b}` and 2 * 3', 'a term, a{b} and 2 * 3'],
])('%s reads as %s', (prose, expected) => {
  const scenario = parseScenario(byHand);
  expect(textOf(prose, scenario, simulateWhole(scenario))).toBe(expected);
});

test('a pinned run has its own settings', () => {
  const scenario = parseScenario(
    scenarioOf(TILES, [{ kind: 'peer-flags', pinned: { gpu: { sms: 3 } } }], { sms: 4 }),
  );
  expect(textOf('{gpu.sms} {A.gpu.sms}', scenario, simulateWhole(scenario))).toBe('4 3');
});

test('a step continues from the one before, until it has a scenario of its own', () => {
  const { steps } = parseLesson(
    lessonOf({}, { set: { 'gpu.sms': 2 } }, { set: { seed: 5 } }, { scenario: byHand }),
  );
  expect(steps.map(({ scenario }) => [scenario.gpu.sms, scenario.seed])).toEqual([
    [4, 1],
    [2, 1],
    [2, 5],
    [4, 1],
  ]);
});

const challenge = {
  goals: [{ label: 'Time', check: 'A.time < 20 * us' }],
  hint: '',
  solution: { 'gpu.sms': 8 },
  success: '',
};
const question = {
  prompt: '',
  choices: ['A.ok', 'A.races'].map((means) => ({ text: '', means })),
  answer: 0,
  explanation: '',
};

test('a challenge is not solved by a race, or by a change outside its controls', () => {
  const [step] = parseLesson(lessonOf({ controls: ['gpu.sms', 'strategies[0]'], challenge })).steps;
  const unmet = (changes) =>
    judge(step, simulateWhole(parseScenario(withChanges(step.scenario, changes))))
      .filter(({ isMet }) => !isMet)
      .map(({ text }) => text);
  expect(unmet({})).toEqual(['Time under 20 µs']);
  // With an SM for each tile of a diagonal, it takes the 15 tile times of the critical path.
  expect(unmet({ 'gpu.sms': 8 })).toEqual([]);
  expect(unmet({ 'gpu.sms': 64, 'strategies[0]': { kind: 'none' } })).toEqual([
    'No deadlock, race or unsafe run',
  ]);
  expect(unmet({ 'strategies[0]': { kind: 'barrier-counter', blocks: 5 } })).toContain('Time under 20 µs');
  expect(unmet({ 'workload.stepNs': 1 })).toEqual(['Only this step’s controls are changed']);
});

test('a goal that a deadlock happens to meet does not show a figure that meets it', () => {
  const [step] = parseLesson(
    lessonOf({
      set: { strategies: [{ kind: 'barrier-counter', blocks: 5 }] },
      controls: ['gpu.sms'],
      challenge,
    }),
  ).steps;
  expect(judge(step, simulateWhole(step.scenario))[0]).toMatchObject({ now: 'deadlocked', isMet: false });
});

const demo = { set: { 'gpu.sms': 1 }, text: 'Level.', claims: ['A.time == B.time'] };

test('a demo’s words take over at its values only, and a pointer goes with its step’s claims', () => {
  const own = { text: 'Ahead.', claims: ['A.time > B.time'] };
  const [step] = parseLesson(
    lessonOf({ ...own, controls: ['gpu.sms'], point: { run: 'A', label: '' }, demo }),
  ).steps;
  const between = parseScenario(withChanges(step.scenario, { 'gpu.sms': 3 }));
  expect([step.scenario, between, outcomeOf(step)].map((scenario) => accountOf(step, scenario))).toEqual([
    own,
    own,
    { text: demo.text, claims: demo.claims },
  ]);
  expect(spotOf(step, simulateWhole(step.scenario))).toMatchObject({ fromNs: 0, toNs: 27_940 });
  expect(spotOf(step, simulateWhole(outcomeOf(step)))).toBeUndefined();
});

test.each([
  [{ whole: true, min: 1, max: 6 }, 2, [1, 2, 3, 4, 6]],
  [{ whole: false, min: 0, max: 1e9 }, 230.7, [60, 100, 200, 230.7, 300, 500, 700, 900]],
  [{ unit: 'bytes', whole: true, min: 0, max: 1e9 }, 64, [16, 32, 48, 64, 96]],
  [{ whole: false, min: 0, max: 1e9 }, 0, undefined],
])('a typed number gets a slider around its value: %o at %d', (field, value, stops) =>
  expect(stopsNear(field, value)).toEqual(stops),
);

test.each([
  [{ version: 2, steps: [] }, /^version: .*newer/],
  [{ version: 1, steps: [] }, /^steps: must list 1 to 100/],
  [{ version: 1, steps: Array(101).fill({}) }, /^steps: must list 1 to 100/],
  [{ version: 1, steps: [{}] }, /^steps\[0\]\.scenario: is missing/],
  [lessonOf({}, { captoin: '' }), /^steps\[1\]\.captoin: unknown field/],
  [lessonOf({ caption: 7 }), /^steps\[0\]\.caption: must be text/],
  [lessonOf({ set: { 'gpu.sms': 0 } }), /^steps\[0\]\.scenario\.gpu\.sms: must be/],
  [lessonOf({ set: { 'strategies[5].kind': 'none' } }), /^steps\[0\]\.set: .*not a part/],
  [lessonOf({ set: { '__proto__.sms': 1 } }), /unknown field/],
  [lessonOf({ text: '{C.time}' }), /^steps\[0\]\.text: .*"C.time" is not a figure/],
  [lessonOf({ text: '{A.time' }), /^steps\[0\]\.text: a brace/],
  [lessonOf({ text: '{alert(1)}' }), /"alert" is not a figure/],
  [lessonOf({ text: '{A.constructor}' }), /not a figure/],
  [lessonOf({ text: `{${'('.repeat(900)}}` }), /over 300 characters/],
  [lessonOf({ claims: ['A.time'] }), /^steps\[0\]\.claims\[0\]: .*true or false/],
  [lessonOf({ controls: ['workload.size'] }), /^steps\[0\]\.controls\[0\]: /],
  [lessonOf({ view: 'zoom=9,1' }), /^steps\[0\]\.view: its zoom/],
  [lessonOf({ point: { run: 'Z', label: '' } }), /^steps\[0\]\.point\.run: must be one of A, B/],
  [lessonOf({ question: { ...question, answer: 2 } }), /^steps\[0\]\.question\.answer: /],
  [lessonOf({ demo }), /^steps\[0\]\.demo\.set: "gpu.sms" is not one of/],
  [lessonOf({ controls: ['gpu.sms'], demo: { ...demo, text: '{A.tiem}' } }), /^steps\[0\]\.demo\.text: /],
  [lessonOf({ controls: ['gpu.sms'], demo, challenge }), /^steps\[0\]\.demo: cannot share/],
  [lessonOf({ challenge }), /^steps\[0\]\.challenge\.solution: "gpu.sms" is not one of/],
])('a broken lesson names its fault: %#', (lesson, message) =>
  expect(() => parseLesson(lesson)).toThrow(message),
);

const whole = lessonOf(
  {
    text: '{A.time}',
    claims: ['A.ok'],
    view: 'panel=curve',
    point: { run: 'B', label: 'x', from: 5, rows: [0, 'gpu.sms'] },
    question,
    controls: ['gpu.sms'],
    demo,
  },
  { set: { 'gpu.sms': 2 }, controls: ['gpu.sms'], show: ['code'], challenge },
);

test('a lesson comes back whole from its link, with any caption', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (caption) => {
      const lesson = parseLesson(withChanges(whole, { 'steps[0].caption': caption }));
      expect(lesson.steps[0].caption).toBe(caption);
      expect(parseLesson(unpack(pack(lesson)))).toEqual(lesson);
    }),
  );
});

test('a lesson with any one value replaced opens, or is refused in words', () => {
  const namesIn = (value, name) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([key, inner]) => {
          const own = Array.isArray(value) ? `${name}[${key}]` : `${name}.${key}`;
          return [own, ...namesIn(inner, own)];
        })
      : [];
  const formulas = fc
    .array(fc.constantFrom(..."A.time { } ( ) - * [0] 1 , ? ! end us ' gpu . &&".split(' ')))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(
      fc.constantFrom(...namesIn(whole, '')),
      fc.oneof(fc.jsonValue({ maxDepth: 2 }), formulas),
      (name, value) => {
        let fault;
        try {
          parseLesson(withChanges(whole, { [name]: value }));
        } catch (error) {
          fault = error;
        }
        expect(fault === undefined || fault instanceof ScenarioError, String(fault)).toBe(true);
      },
    ),
    { numRuns: 500 },
  );
});
