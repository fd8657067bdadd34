import { onDemand } from '../on-demand.ts';

// It arrives with the details that explain a selection.
export const SelectionMarks = onDemand(async () => (await import('../surroundings.ts')).SelectionMarks);
