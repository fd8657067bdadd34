import { count, quote } from '../../base/format.ts';
import type { Data, Format, ImportOptions, TaskData } from '../format.ts';
import { faultAt } from '../lines.ts';
import type { Progress } from '../lines.ts';
import { admitTaskGraph } from './limits.ts';
import { findHeader, rowsAfter, titleOf } from '../table.ts';
import type { Header, Row } from '../table.ts';
import { looksLikeWeight, noSuchWeight, weightsIn } from './weights.ts';

const ID = /^(task|job|node)?(id|no|number)$/;
const COLUMNS = {
  id: /^((task|job|node)?(id|name)|task(no|number)?|job|node|activity|kernel)$/,
  cost: /^(task)?(cost|weight|size|duration|(run|exec|execution|processing)?time|work|wcet)$/,
  deps: /^(deps?|depends?(on)?|dependenc(i?es|y|e)|(immediate)?pred(ecessor)?s?|parents?|needs|requires|prerequisites?|after|inputs)$/,
  successors: /^(succs?|successors|children)$/,
  edgeEnd: /^(to|target|dst|dest|destination|head|child|successor)(id|node|task)?$/,
};
const NOTHING = /^([-–—]|none|null|nan|n\/?a)?$/i;

type TaskHeader = Header<keyof typeof COLUMNS>;

function headerOf(text: string): TaskHeader | undefined {
  const header = findHeader(text, COLUMNS, ['id', 'deps'], ['id', 'successors'], ['id', 'cost']);
  // A table of edges may have ids and weights too.
  return header?.columns.edgeEnd ? undefined : header;
}

/** Ids may hold spaces or separators themselves, so a piece is split further only while it is not an id. */
function idsIn(cell: string, isId: (text: string) => boolean): string[] {
  const split = (pieces: string[], at: RegExp): string[] =>
    pieces.flatMap((piece) => (isId(piece) ? piece : piece.split(at).map((part) => part.trim())));
  const unwrapped = (piece: string): string =>
    isId(piece) ? piece : piece.replace(/^[[({](.*)[\])}]$/s, '$1').replace(/^(['"])([^'"]*)\1$/, '$2');
  const listed = [/[;|\n]/, /,/].reduce(split, [unwrapped(cell)]).map(unwrapped);
  return (
    split(listed, /[\s+&]/)
      // A data frame writes a column of whole numbers with gaps as 1.0, 2.0…
      .map((piece) => (isId(piece) ? piece : piece.replace(/^(\d+)\.0$/, '$1')))
      .filter((piece) => isId(piece) || !NOTHING.test(piece))
  );
}

function rowsOf(text: string, header: TaskHeader, progress?: Progress): Row[] {
  const last = header.cells.findLastIndex((title) => title !== '');
  const endsInList = [header.columns.deps?.index, header.columns.successors?.index].includes(last);
  return Array.from(rowsAfter(text, header, progress), ({ line, cells }, index) => {
    admitTaskGraph(index + 1, 0);
    const beyond = cells.slice(last + 1).filter((cell) => cell !== '');
    if (beyond.length === 0) return { line, cells };
    if (endsInList) return { line, cells: [...cells.slice(0, last), [cells[last], ...beyond].join(';')] };
    const sizes = `${count(cells.length, 'cell')}, but the header has ${last + 1}`;
    throw faultAt(line, `this row has ${sizes}. Put quotation marks around a cell that holds a separator.`);
  });
}

/** With no costs to disagree, a task may have a row for each of its dependences. */
function mergeRows(tasks: TaskData['tasks']): TaskData['tasks'] {
  const byId = new Map<string, TaskData['tasks'][number]>();
  for (const task of tasks) {
    const earlier = byId.get(task.id);
    if (earlier) for (const id of task.deps) earlier.deps.push(id);
    else byId.set(task.id, task);
  }
  return [...byId.values()];
}

/** A spreadsheet's last row may be a sum. A task that is only named so has other dependences or another cost. */
function endsInTotal(tasks: TaskData['tasks']): boolean {
  const last = tasks.at(-1);
  if (!last?.weight || !/^((grand )?total|sum):?$/i.test(last.id) || last.deps.length > 0) return false;
  const others = tasks.slice(0, -1);
  const sum = others.reduce((sofar, { weight = 0 }) => sofar + weight, 0);
  return Math.abs(sum / last.weight - 1) < 1e-3 && !others.some(({ deps }) => deps.includes(last.id));
}

function read(text: string, options: ImportOptions, progress?: Progress): Data {
  const header = headerOf(text);
  if (!header?.columns.id) throw faultAt(1, 'a table of tasks needs a header, such as "id,cost,deps".');
  const { cells: titles, columns } = header;
  const rows = rowsOf(text, header, progress);
  const column = (index = -1): string[] => rows.map(({ cells }) => cells[index] ?? '');

  const plainId = titles.findIndex((title) => ID.test(titleOf(title).name));
  const idAt = plainId < 0 ? header.columns.id.index : plainId;
  const ids = column(idAt);
  if (ids.includes('')) throw faultAt(rows[ids.indexOf('')].line, 'this task has no id.');

  const weightNames = titles.filter(
    (title, index) =>
      title !== '' &&
      ![idAt, columns.deps?.index, columns.successors?.index].includes(index) &&
      rows.some(({ cells }) => cells[index]) &&
      rows.every(({ cells }) => !cells[index] || looksLikeWeight(cells[index])),
  );
  const chosen = options.weight?.toLowerCase();
  const costAt = chosen
    ? titles.findIndex((title) => [title.toLowerCase(), titleOf(title).name].includes(chosen))
    : (columns.cost?.index ?? -1);
  if (options.weight && costAt < 0) throw noSuchWeight(options.weight, 'column', weightNames);
  const weightName: string | undefined = titles[costAt];
  const { weights, unit } = weightsIn(
    column(costAt),
    (row) => rows[row].line,
    titleOf(weightName ?? '').unit,
  );

  const rowOf = new Map(ids.map((id, row) => [id, row]));
  const listsIn = (index?: number): string[][] =>
    column(index).map((cell) => (cell === '' ? [] : idsIn(cell, (id) => rowOf.has(id))));
  const deps = listsIn(columns.deps?.index);
  listsIn(columns.successors?.index).forEach((successors, row) => {
    for (const id of successors) {
      const successor = rowOf.get(id);
      if (successor === undefined)
        throw faultAt(rows[row].line, `${quote(ids[row])} leads to ${quote(id)}, but no task has that id.`);
      deps[successor].push(ids[row]);
    }
  });

  const listed = rows.map(({ line }, row) => ({ id: ids[row], weight: weights[row], deps: deps[row], line }));
  const total = endsInTotal(listed) ? listed.pop() : undefined;
  const tasks = weightName ? listed : mergeRows(listed);
  const notes = [
    total !== undefined && `Line ${total.line} is the total of the costs, and is left out.`,
    tasks.length < listed.length && 'Rows with the same id are one task.',
    !columns.deps && !columns.successors && 'No column is named "deps", so no task needs another.',
    !weightName &&
      weightNames.length > 0 &&
      `No column is named "cost". The weight option picks another, such as ${quote(weightNames[0])}.`,
  ];
  return {
    kind: 'tasks',
    tasks,
    unit,
    weightName,
    weightNames,
    notes: notes.filter((note) => note !== false),
  };
}

export const taskTable: Format = {
  name: 'tasks',
  label: 'Table of tasks',
  recognizes: (text) => headerOf(text) !== undefined,
  read,
};
