import { onDemand } from '../on-demand.ts';

// One fetch for all, which the slider's curve starts as the page opens.
export const SliderCurve = onDemand(async () => (await import('./views.ts')).SliderCurve);
export const CurvePanel = onDemand(async () => (await import('./views.ts')).CurvePanel);
export const Ranking = onDemand(async () => (await import('./views.ts')).Ranking);
export const TileMap = onDemand(async () => (await import('./views.ts')).TileMap);
export const ReadyKey = onDemand(async () => (await import('./views.ts')).ReadyKey);
export const ReadyPlots = onDemand(async () => (await import('./views.ts')).ReadyPlots);
