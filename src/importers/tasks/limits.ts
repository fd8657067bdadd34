import { OverLimit } from '../../base/errors.ts';
import { count, formatNumber } from '../../base/format.ts';

const MAX_IMPORTED_TASKS = 200_000;
export const MAX_IMPORTED_DEPENDENCES = 1_000_000;

/** A scenario lists each task by name, which takes far more room than a graph to search. */
export function admitTaskGraph(tasks: number, dependences: number): void {
  const [amount, noun, limit] =
    tasks > MAX_IMPORTED_TASKS
      ? [tasks, 'task', MAX_IMPORTED_TASKS]
      : [dependences, 'dependence', MAX_IMPORTED_DEPENDENCES];
  if (amount > limit)
    throw new OverLimit(
      '',
      `${count(amount, noun)} is over the limit of ${formatNumber(limit)} for an imported task graph.`,
    );
}
