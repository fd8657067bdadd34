import { MAX_TIME_NS } from '../../base/fields.ts';
import { count, formatTime, quote } from '../../base/format.ts';
import type { Data, Format, ImportOptions } from '../format.ts';
import { faultAt } from '../lines.ts';
import type { Progress } from '../lines.ts';
import { numbersIn } from '../numbers.ts';
import { rowsAfter } from '../table.ts';
import { DEFAULT_UNIT } from '../units.ts';
import type { TimeUnit } from '../units.ts';
import { assumedHeader, timelineHeaderOf, unitOfColumn } from './columns.ts';
import type { TimelineHeader } from './columns.ts';
import { nanosecondsOf, picosecondsOf } from './exact-time.ts';
import { admitBlocks, isSm, SM_RANGE } from './limits.ts';

/** Nanoseconds since 1970 are above this. In any other unit, it is thousands of years. */
const LEAST_GLOBAL_TIMER = 1e17;
/** A spreadsheet saves a long number as 1.76646E+18. */
const ROUNDED_TIMESTAMP = /^\d[.,]\d{1,10}E\+1\d$/i;

interface Entry {
  line: number;
  sm: number;
  /** The start, and the end or the duration, as written. */
  times: string[];
  label: string;
}

function labelOf(
  { cells: titles, columns, separator }: TimelineHeader,
  cells: string[],
  line: number,
): string {
  const at = (columns.label ?? columns.task)?.index ?? -1;
  const [width, expected] = [cells, titles].map((row) => row.findLastIndex((cell) => cell !== '') + 1);
  if (width <= expected) return cells[at] ?? '';
  // A kernel's name can hold separators, and printf does not quote it.
  if (at === expected - 1 && !/^[\d.,]*$/.test(cells[at])) return cells.slice(at, width).join(separator);
  throw faultAt(
    line,
    `there are ${width} cells for ${expected} columns. Quote any cell that holds a separator, such as a decimal comma.`,
  );
}

function entriesOf(
  text: string,
  header: TimelineHeader,
  timeColumns: number[],
  progress?: Progress,
): { entries: Entry[]; notes: string[] } {
  const { sm: smColumn, run, state, activity } = header.columns;
  const smAt = smColumn?.index ?? 0;
  const isOwnExport = run && state && activity;
  const entries: Entry[] = [];
  const runs = new Set<string>();
  let firstRun: string | undefined;
  for (const { line, cells } of rowsAfter(text, header, progress)) {
    // Files that were joined repeat their header.
    if (cells[smAt] === header.cells[smAt]) continue;
    const ownRun = (run && cells[run.index]) ?? '';
    runs.add(ownRun);
    if (ownRun !== (firstRun ??= ownRun) || (isOwnExport && cells[state.index] !== 'compute')) continue;
    const missing = [smAt, ...timeColumns].find((index) => !cells[index]);
    if (missing !== undefined) throw faultAt(line, `there is no value for ${quote(header.cells[missing])}.`);
    const sm = Number(/^(?:sm ?)?\+?(\d+)(?:[.,]0+)?$/i.exec(cells[smAt])?.[1]);
    if (!isSm(sm)) throw faultAt(line, `the SM must be ${SM_RANGE}, not ${quote(cells[smAt])}.`);
    const times = timeColumns.map((index) => cells[index]);
    admitBlocks(entries.push({ line, sm, times, label: labelOf(header, cells, line) }), `line ${line}`);
  }
  if (entries.length === 0) throw faultAt(header.line || 1, 'no block follows the header.');
  const notes = [
    runs.size > 1 && `Only run ${quote(firstRun)} is read, of ${count(runs.size, 'run')}.`,
    isOwnExport &&
      'This is SyncScope’s own export. Its compute bars are read and marked as measured, even if they were simulated.',
  ];
  return { entries, notes: notes.filter((note) => typeof note === 'string') };
}

function read(text: string, options: ImportOptions, progress?: Progress): Data {
  const header = timelineHeaderOf(text) ?? assumedHeader(text);
  const { start, end, duration } = header.columns;
  const second = end ?? duration;
  if (!start || !second) throw faultAt(header.line, 'a timeline needs a column called "end" or "duration".');
  const timeColumns = [start.index, second.index];
  const titled = timeColumns.map((index) => unitOfColumn(header, index));
  const { entries, notes } = entriesOf(text, header, timeColumns, progress);
  if (header.line === 0) notes.push('With no header, the columns are taken as SM, start, end and label.');

  const cells = entries.flatMap(({ times }) => times);
  const lineOf = (index: number): number => entries[index >> 1].line;
  const values = numbersIn(cells, lineOf);
  const rounded = cells.findIndex((cell) => ROUNDED_TIMESTAMP.test(cell));
  if (rounded >= 0 && values.every((value, index) => index % 2 === 1 || value > values[rounded] / 2))
    throw faultAt(
      lineOf(rounded),
      `${quote(cells[rounded])} has lost digits, as it would in a spreadsheet. Import the file as it was first written.`,
    );

  const assumed: TimeUnit = values[0] > LEAST_GLOBAL_TIMER ? 'ns' : DEFAULT_UNIT;
  const fallback = titled[0] ?? titled[1] ?? options.unit ?? assumed;
  const units = titled.map((unit) => unit ?? fallback);
  const isTitled = titled.some(Boolean);
  if (!isTitled && !options.unit)
    notes.push(
      `The file gives no unit, so times are taken as ${assumed === 'ns' ? 'nanoseconds' : 'microseconds'}.`,
    );
  if (titled.includes(undefined) && isTitled)
    notes.push(
      `${quote(header.cells[timeColumns[titled.indexOf(undefined)]])} is taken to be in ${fallback} too.`,
    );

  const exact = cells.map((cell, index) => picosecondsOf(cell, values[index], units[index % 2]));
  const first = exact.reduce((least, time, index) => (index % 2 === 0 && time < least ? time : least));
  const blocks = entries.map(({ line, sm, label }, nth) => {
    const startPs = exact[2 * nth];
    const endPs = exact[2 * nth + 1] + (end ? 0n : startPs);
    if (endPs < startPs) throw faultAt(line, 'the block ends before it starts.');
    const [startNs, endNs] = [nanosecondsOf(startPs - first), nanosecondsOf(endPs - first)];
    if (endNs > MAX_TIME_NS)
      throw faultAt(
        line,
        `the block ends more than ${formatTime(MAX_TIME_NS)} after the first one starts. Check the unit, and that no time was left at 0.`,
      );
    return { sm, startNs, endNs, label };
  });
  if (first !== 0n) notes.push('Times count from the first block’s start.');
  return { kind: 'measured', blocks, unit: units[0], notes, options: isTitled ? [] : ['unit'] };
}

export const timelineTable: Format = {
  name: 'timeline-csv',
  label: 'CSV of measured blocks',
  recognizes: (text) => timelineHeaderOf(text) !== undefined,
  read,
};
