import { firstIndexWhere } from '../../base/arrays.ts';
import { OverLimit } from '../../base/errors.ts';
import { quote } from '../../base/format.ts';
import { admitTaskGraph } from './limits.ts';

export const MAX_SPANS = 2_000_000;
const [NOBODY, SEVERAL] = [-1, -2];

export type Range = [start: number, end: number];

export interface Access {
  task: number;
  array: string;
  /** One for each dimension. A dimension that is left out is taken whole. */
  ranges: Range[];
  writes: boolean;
}

/** A stretch of an array, once that is laid out in one dimension. */
interface Span extends Pick<Access, 'task' | 'writes'> {
  range: Range;
}

/** Who wrote each cell last: a segment tree, so that a range costs its writers, and not its length. */
class Writers {
  private readonly writerOf: Int32Array;
  private readonly cells: number;

  constructor(cells: number) {
    this.cells = cells;
    this.writerOf = new Int32Array(4 * cells).fill(NOBODY);
  }

  visit(range: Range, found: (writer: number) => void, node = 1, low = 0, high = this.cells): void {
    const writer = this.writerOf[node];
    if (range[1] <= low || high <= range[0] || writer === NOBODY) return;
    if (writer !== SEVERAL) return found(writer);
    const middle = (low + high) >>> 1;
    this.visit(range, found, 2 * node, low, middle);
    this.visit(range, found, 2 * node + 1, middle, high);
  }

  write(range: Range, writer: number, node = 1, low = 0, high = this.cells): void {
    const { writerOf } = this;
    if (range[1] <= low || high <= range[0]) return;
    if (range[0] <= low && high <= range[1]) return void (writerOf[node] = writer);
    const [left, right, middle] = [2 * node, 2 * node + 1, (low + high) >>> 1];
    if (writerOf[node] !== SEVERAL) writerOf[left] = writerOf[right] = writerOf[node];
    this.write(range, writer, left, low, middle);
    this.write(range, writer, right, middle, high);
    writerOf[node] = writerOf[left] === writerOf[right] ? writerOf[left] : SEVERAL;
  }
}

/** Renumbers ranges so that each stretch between two of their bounds is one cell. */
function compress(ranges: Range[]): { ranges: Range[]; cells: number } {
  const bounds = Float64Array.from(new Set(ranges.flat())).sort();
  const cellAt = (bound: number): number => firstIndexWhere(bounds.length, (index) => bounds[index] >= bound);
  return { ranges: ranges.map(([start, end]) => [cellAt(start), cellAt(end)]), cells: bounds.length };
}

/** One array's accesses, with a span for each row of a tile. */
function spansOf(accesses: Access[], room: number): Span[] {
  const tooIntricate = (): Error =>
    new OverLimit(
      '',
      `The ranges of ${quote(accesses[0].array)} are too many, or cut it into too many pieces.`,
    );
  const rank = accesses.reduce((most, { ranges }) => Math.max(most, ranges.length), 1);
  const axes = Array.from({ length: rank }, (_, axis) =>
    compress(accesses.map(({ ranges }) => ranges[axis] ?? [0, Infinity])),
  );
  if (axes.reduce((size, { cells }) => size * cells, 1) > Number.MAX_SAFE_INTEGER) throw tooIntricate();
  const spans: Span[] = [];
  accesses.forEach(({ task, writes }, index) => {
    let rows = [0];
    axes.forEach(({ ranges, cells }, axis) => {
      const [start, end] = ranges[index];
      const length = axis === rank - 1 ? 1 : end - start;
      if (spans.length + rows.length * length > room) throw tooIntricate();
      if (axis < rank - 1)
        rows = rows.flatMap((row) => Array.from({ length }, (_, step) => row * cells + start + step));
      else
        for (const row of rows) spans.push({ task, writes, range: [row * cells + start, row * cells + end] });
    });
  });
  return spans;
}

/** Finds the writers that each span meets, going through the tasks in the order given. */
function sweep(spans: Span[], cells: number, meet: (span: Span, writer: number) => void): void {
  const writers = new Writers(cells);
  for (let first = 0, end = 0; first < spans.length; first = end) {
    while (end < spans.length && spans[end].task === spans[first].task) end++;
    const own = spans.slice(first, end);
    for (const span of own) writers.visit(span.range, (writer) => meet(span, writer));
    for (const { range, task, writes } of own) if (writes) writers.write(range, task);
  }
}

/**
 * The tasks that each task needs. An access needs the last writer of each element, and a write also needs
 * the readers since then. The accesses come in the order of their tasks.
 */
export function hazardsIn(accesses: Access[], tasks: number): Set<number>[] {
  const inputs = Array.from({ length: tasks }, () => new Set<number>());
  let [dependences, room] = [0, MAX_SPANS];
  function link(input: number, task: number): void {
    if (!inputs[task].has(input)) admitTaskGraph(tasks, ++dependences);
    inputs[task].add(input);
  }
  const byArray = new Map<string, Access[]>();
  for (const access of accesses) {
    if (access.ranges.some(([start, end]) => start === end)) continue;
    if (!byArray.get(access.array)?.push(access)) byArray.set(access.array, [access]);
  }
  for (const ofArray of byArray.values()) {
    const spans = spansOf(ofArray, room);
    room -= spans.length;
    const { ranges, cells } = compress(spans.map(({ range }) => range));
    spans.forEach((span, index) => (span.range = ranges[index]));
    sweep(spans, cells, ({ task }, writer) => link(writer, task));
    // Backwards, a read meets the next writers, so no lists of readers need be kept.
    sweep(spans.reverse(), cells, ({ task, writes }, writer) => writes || link(task, writer));
  }
  return inputs;
}
