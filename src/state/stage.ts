import { createStore } from 'zustand/vanilla';
import type { Lesson, Step } from '../lessons/lesson.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { editorStore, startAfresh } from './editor.ts';
import { clearHover } from './hover.ts';
import { resultsStore } from './results.ts';
import { openViewIn, resetView, viewStore } from './view.ts';

// The stage is the screen without the editor: a lesson's step, a presentation, or an embedded view.

export interface LessonPlace {
  lesson: Lesson;
  /** How a link names the lesson: by its id in the course, or packed whole. Nothing if it is too large. */
  key?: string;
  /** From 0. The page of papers to read follows the last step. */
  page: number;
}

interface StageState {
  place?: LessonPlace;
  /** The controls of an embedded view. */
  embed?: string[];
  isPresenting: boolean;
  isHidden: boolean;
  /** Without a lesson: whether the card under the runs is shown. */
  showsPanel: boolean;
  /** The prediction made for the step's question. */
  choice?: number;
  /** The results are still those of the step before. */
  isStale: boolean;
}

export const stageStore = createStore<StageState>(() => ({
  isPresenting: false,
  isHidden: false,
  showsPanel: false,
  isStale: false,
}));

export const isLessonOpen = ({ place }: StageState): boolean => place !== undefined;

export const isOnStage = ({ place, embed, isPresenting }: StageState): boolean =>
  Boolean(place ?? embed ?? isPresenting);

export const pageCount = ({ steps, reading = [] }: Lesson): number =>
  steps.length + Math.sign(reading.length);

export const stepAt = ({ lesson: { steps }, page }: LessonPlace): Step =>
  steps[Math.min(page, steps.length - 1)];

export const startsHidden = ({ lesson, page }: LessonPlace): boolean =>
  Boolean(lesson.steps[page]?.question ?? lesson.steps[page]?.hidden);

const resultsLag = (): boolean =>
  resultsStore.getState().comparison?.scenario !== editorStore.getState().scenario;

resultsStore.subscribe(() => {
  if (stageStore.getState().isStale && !resultsLag()) stageStore.setState({ isStale: false });
});

stageStore.subscribe(({ isHidden }) => isHidden && clearHover());

/** The work that a lesson put aside. Each step has an undo history of its own. */
let setAside: Scenario[] = [];

/** `scenario` and `view` take the place of the step's own, as a link may give them. */
export function goTo(place: LessonPlace, changed?: { scenario: Scenario; view: string }): void {
  const { scenario, view = '' } = changed ?? stepAt(place);
  const { past, settled } = editorStore.getState();
  if (!stageStore.getState().place) setAside = [...past, settled];
  startAfresh(scenario);
  resetView();
  openViewIn(view);
  clearHover();
  stageStore.setState({ place, isHidden: startsHidden(place), choice: undefined, isStale: resultsLag() });
}

/** Keeps the step's scenario, to explore with every control. Undo then leads back to the work before. */
export function leaveLesson(): void {
  if (!stageStore.getState().place) return;
  editorStore.setState({ past: setAside, future: [] });
  stageStore.setState({ place: undefined, isHidden: false });
}

/** Room is short on the stage, so the heatmaps go. Any other panel was chosen on purpose. */
export const isPanelChosen = (): boolean => viewStore.getState().panel !== 'idle';

export function setPresenting(isPresenting: boolean): void {
  const { place, isHidden } = stageStore.getState();
  stageStore.setState({
    isPresenting,
    isHidden: isHidden && place !== undefined,
    showsPanel: isPanelChosen(),
  });
  // Large type works without full screen, which a browser may lack or refuse.
  if (isPresenting) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}
