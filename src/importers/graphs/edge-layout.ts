import { ScenarioError } from '../../base/errors.ts';
import { quote } from '../../base/format.ts';
import type { ImportOptions } from '../format.ts';
import { Lines, MOST_TITLE_LINES } from '../lines.ts';
import { cellsOf, findHeader, SEPARATORS, titleOf } from '../table.ts';
import type { Row, Separator } from '../table.ts';
import { idIn } from './vertex-names.ts';

const ROWS_SAMPLED = 200;
const TITLES = {
  from: /^((source|src|from|start|origin|tail|parent|pred|predecessor)(node|vertex|task)?(id|name)?|(node|vertex|id)(1|a|from))$/,
  to: /^((target|tgt|dst|dest|destination|to|end|head|child|succ|successor)(node|vertex|task)?(id|name)?|(node|vertex|id)(2|b|to))$/,
  weight: /^(edge)?(weight|w|wt|cost|length|dist|distance|value)$/,
  direction: /^(type|direction)$/,
};

/** Where an edge list's rows begin, and what their columns hold. */
export interface Layout {
  /** The last line above the edges. */
  line: number;
  separator: Separator;
  header?: string[];
  from: number;
  to: number;
  weight?: number;
  direction?: number;
  /** The most cells that a row may have. */
  width: number;
  /** From a first row that gives the numbers of vertices and edges. */
  counts?: { vertices: number; edges: number };
  notes: string[];
}

export const isNumeric = (cell = ''): boolean => /^[+\-−]?[.,]?\d[\d.,\s'’]*(e[+-]?\d+)?$/i.test(cell);

/** Without trailing separators or a trailing comment, and without the attributes that NetworkX writes in braces. */
export function trimmed(cells: string[], separator: Separator): string[] {
  if (separator === ' ' && cells.length > 2) {
    const end = cells.findIndex((cell, nth) => nth >= 2 && /^([#%{]|\/\/)/.test(cell));
    if (end >= 0) cells.length = end;
  }
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

function sampleOf(text: string): { line: number; text: string }[] {
  const lines = new Lines(text);
  const sample = [];
  for (
    let row = lines.nextContent();
    row !== undefined && sample.length < ROWS_SAMPLED;
    row = lines.nextContent()
  )
    sample.push({ line: lines.number, text: row });
  return sample;
}

/** Clear of any title. */
const laterHalf = <T>(rows: T[]): T[] => rows.slice(Math.floor(rows.length / 2));

function separatorOf(rows: string[]): Separator | undefined {
  const holdsForMost = (holds: (row: string) => boolean): boolean =>
    2 * rows.filter(holds).length >= rows.length;
  const isSpaced = (row: string): boolean =>
    /^\s*\d+\s+\d+(\s[\s\d.e+-]*)?$/i.test(row) ||
    /^\s*[^\s,;]+ +[^\s,;]+ +([+-]?[\d.]+,\d+\s*$|[{#])/.test(row);
  if (rows.length === 0) return undefined;
  if (holdsForMost(isSpaced)) return ' ';
  return SEPARATORS.find((separator) => holdsForMost((row) => (cellsOf(row, separator)?.length ?? 0) > 1));
}

export const hasColumns = (text: string): boolean =>
  separatorOf(laterHalf(sampleOf(text)).map((row) => row.text)) !== undefined;

const hasIds = ({ cells }: Row): boolean => !Number.isNaN(idIn(cells[0] ?? '') + idIn(cells[1] ?? ''));

/** Whether either of a row's first two cells is a vertex in a later row. */
const recurs = (rows: Row[], nth: number): boolean =>
  rows
    .slice(nth + 1)
    .some(({ cells }) =>
      cells.slice(0, 2).some((cell) => cell !== '' && rows[nth].cells.slice(0, 2).includes(cell)),
    );

function weightColumn(header: string[] | undefined, { weight }: ImportOptions): number | undefined {
  const wanted = weight === undefined ? undefined : titleOf(weight).name;
  const index = (header ?? [])
    .map((cell) => titleOf(cell).name)
    .findIndex((name) => (wanted === undefined ? TITLES.weight.test(name) : name === wanted));
  if (index < 0 && weight !== undefined)
    throw new ScenarioError('weight', `there is no column ${quote(weight)}.`);
  return index < 0 ? undefined : index;
}

/** From a header whose titles say which column is which. */
function titledLayout(
  text: string,
  rowsBy: (separator: Separator) => Row[],
  separator: Separator,
  options: ImportOptions,
): Layout | undefined {
  const found = findHeader(text, TITLES, ['from', 'to']);
  if (!found?.columns.from || !found.columns.to) return undefined;
  const rows = rowsBy(separator);
  const isBelowEdges = rows.some(
    (row, nth) => row.line < found.line && row.cells.length > 1 && (hasIds(row) || recurs(rows, nth)),
  );
  // A header in a comment, such as SNAP's, need not be separated or counted as the rows are.
  const isInComment = !rows.some(({ line }) => line === found.line);
  if (isBelowEdges || (options.header === false && !isInComment) || (options.header && isInComment))
    return undefined;
  const { from, to, direction } = found.columns;
  if (isInComment && from.index + to.index === 1 && from.index === 0 && found.cells.length === 2)
    return undefined;
  const own = isInComment || separator === ' ' ? separator : found.separator;
  const below = rowsBy(own).filter(({ line }) => line > found.line);
  const isThirdNumeric =
    found.cells.length === 3 &&
    from.index + to.index === 1 &&
    below.length > 0 &&
    below.every(({ cells }) => isNumeric(cells[2]));
  return {
    ...{
      line: found.line,
      separator: found.separator === ' ' || below.every(hasIds) ? own : found.separator,
    },
    ...{ header: found.cells, from: from.index, to: to.index, direction: direction?.index },
    weight:
      weightColumn(found.cells, options) ??
      (isThirdNumeric && options.weight === undefined && !/id|time|date/i.test(found.cells[2])
        ? 2
        : undefined),
    width: found.cells.length,
    notes: [],
  };
}

/** Two numbers above weighted edges, or in a row that is known to be a header, count the vertices and edges. */
function countsIn([top, ...rest]: Row[], isHeader = false): Layout['counts'] {
  const [vertices, edges] = top.cells.map(idIn);
  const fits = ({ cells }: Row): boolean =>
    (isHeader || cells.length === 3) && idIn(cells[0]) <= vertices && idIn(cells[1]) <= vertices;
  return top.cells.length === 2 && edges > 0 && rest.length > 1 && rest.every(fits)
    ? { vertices, edges }
    : undefined;
}

/** From the shape of the rows alone: the first two columns are the ends, and a third of numbers is the weight. */
function plainLayout(rows: Row[], separator: Separator, options: ImportOptions): Layout {
  const body = laterHalf(rows);
  const widths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = Math.max(2, widths[Math.floor(widths.length / 2)]);
  const isTitle = (nth: number): boolean => {
    const { cells } = rows[nth];
    if (cells.length < 2) return true;
    const couldBeEdge = cells.length === width || (cells.length === 3 && isNumeric(cells[2]));
    return !hasIds(rows[nth]) && !couldBeEdge && !recurs(rows, nth);
  };
  const isHeading = (nth: number): boolean => {
    const [{ cells }, rest] = [rows[nth], laterHalf(rows.slice(nth + 1))];
    if (rest.length === 0 || isNumeric(cells[2])) return false;
    const isOverIds = rest.every(hasIds) && !cells.slice(0, 2).some(isNumeric) && !recurs(rows, nth);
    return isOverIds || (cells.length > 2 && rest.every((row) => isNumeric(row.cells[2])));
  };

  let first = 0;
  const most = Math.min(MOST_TITLE_LINES, rows.length - 1);
  while (first < most && (isTitle(first) || (isHeading(first) && isHeading(first + 1)))) first++;
  const notes = first > 0 ? [`The text above line ${rows[first].line} is taken as a title.`] : [];
  const counts = options.header === false ? undefined : countsIn(rows.slice(first), options.header);
  const hasHeader = options.header ?? (counts !== undefined || isHeading(first));
  const header = hasHeader ? rows[first].cells : undefined;
  if (counts) notes.push(`Line ${rows[first].line} is taken as the numbers of vertices and edges.`);
  else if (header && options.header === undefined)
    notes.push(
      `Line ${rows[first].line} is taken as a header, and each edge to lead from ${quote(header[0])} to ${quote(header[1])}. If it is an edge, use --header no.`,
    );

  const edges = rows.slice(first + Number(hasHeader));
  const thirds = edges.filter(({ cells }) => cells.length > 2);
  const isThirdNumeric = 2 * thirds.filter(({ cells }) => isNumeric(cells[2])).length > thirds.length;
  const hasOnlyEnds = width === 2 && !isThirdNumeric;
  const isProse = separator === ' ' && !header && !isThirdNumeric && !body.every(hasIds);
  return {
    ...{ line: rows[first].line - Number(!hasHeader), separator, header, from: 0, to: 1, notes, counts },
    weight: weightColumn(header, options) ?? (isThirdNumeric ? 2 : undefined),
    width:
      header && !hasIds(rows[first]) && separator !== ' '
        ? header.length
        : hasOnlyEnds || isProse
          ? 2
          : Math.max(3, width),
  };
}

export function layoutOf(text: string, options: ImportOptions): Layout {
  const sample = sampleOf(text);
  const separator = separatorOf(laterHalf(sample).map((row) => row.text));
  if (!separator)
    throw new ScenarioError(`line ${sample[0]?.line ?? 1}`, 'an edge list has two vertices on each line.');
  const rowsBy = (by: Separator): Row[] =>
    sample.map((row) => ({ line: row.line, cells: trimmed(cellsOf(row.text, by) ?? [], by) }));
  return titledLayout(text, rowsBy, separator, options) ?? plainLayout(rowsBy(separator), separator, options);
}
