import { OverLimit, ScenarioError } from '../base/errors.ts';
import { formatBytes, quote } from '../base/format.ts';
import { writeJson } from '../scenario/file.ts';
import { MAX_FILE_BYTES } from '../scenario/limits.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { admitImportSize, decodeFile } from './decode.ts';
import type { Conversion, Data, Format, ImportOptions } from './format.ts';
import { EDGE_LISTS, GRAPHS_OF_NUMBERS, GRAPHS_WITH_BANNER, graphWorkload } from './graphs/index.ts';
import { withoutCodeFences } from './lines.ts';
import type { Progress } from './lines.ts';
import { measuredWorkload, TIMELINES } from './measured/index.ts';
import { graphAsTasks, tasksAsGraph } from './recast.ts';
import { dagWorkload, TASK_TABLES, TASKS_OF_NUMBERS, TASKS_WITH_SYNTAX } from './tasks/index.ts';

/** From those that name themselves to those that any text could be. The first to recognize a file reads it. */
export const FORMATS: Format[] = [
  ...GRAPHS_WITH_BANNER,
  ...TASKS_WITH_SYNTAX,
  ...TIMELINES,
  ...TASK_TABLES,
  ...TASKS_OF_NUMBERS,
  ...GRAPHS_OF_NUMBERS,
  ...EDGE_LISTS,
];

const LONGEST_NAME = 200;
const ROOM_FOR_SETTINGS = 100_000;

export interface ImportFile {
  name: string;
  bytes: Uint8Array;
}

/** What was read, to be shown before it is opened. */
export interface Imported extends Pick<Conversion, 'facts' | 'options'> {
  format: Pick<Format, 'name' | 'label'>;
  as: 'bfs' | 'dag' | 'measured';
  notes: string[];
  /** The attributes or columns that could give a task's weight. */
  weightNames: string[];
  /** Self-contained, on the default GPU. */
  scenario: Scenario;
}

function formatOf(text: string, options: ImportOptions): Format {
  const format = FORMATS.find((each) =>
    options.format ? each.name === options.format : each.recognizes(text, options),
  );
  if (format) return format;
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw options.format
    ? new ScenarioError('format', `cannot be ${quote(options.format)}. Choose one of ${names}.`)
    : new ScenarioError('line 1', `this is in none of the formats that SyncScope reads: ${names}.`);
}

function convert(data: Data, options: ImportOptions): Conversion & Pick<Imported, 'as'> {
  if (data.kind === 'measured') {
    if (options.as)
      throw new ScenarioError('as', 'this is a measured timeline, and not a graph. Leave the option out.');
    return { as: 'measured', ...measuredWorkload(data) };
  }
  const as = options.as ?? (data.kind === 'graph' ? 'bfs' : 'dag');
  return as === 'bfs'
    ? { as, ...graphWorkload(data.kind === 'graph' ? data : tasksAsGraph(data), options) }
    : { as, ...dagWorkload(data.kind === 'tasks' ? data : graphAsTasks(data), options) };
}

/** Reads one file, or several that make one measured run. Throws a `ScenarioError` for any that it cannot. */
export function importFiles(files: ImportFile[], options: ImportOptions = {}, progress?: Progress): Imported {
  let length = 0;
  const texts = files.map(({ name, bytes }) => {
    const text = withoutCodeFences(decodeFile(bytes));
    admitImportSize((length += text.length));
    return { name, text };
  });
  const format = formatOf(texts[0].text, options);
  if (texts.length > 1 && !format.readAll)
    throw new ScenarioError(
      '',
      `Only measured timelines in JSON can be imported together. Give one ${format.label} at a time.`,
    );
  const data =
    texts.length > 1 && format.readAll
      ? format.readAll(texts, options)
      : format.read(texts[0].text, options, progress);
  const { as, workload, facts, notes = [], options: offered } = convert(data, options);
  if (as === 'dag' && writeJson({ workload }).length > MAX_FILE_BYTES - ROOM_FOR_SETTINGS)
    throw new OverLimit(
      '',
      `These tasks would not fit the ${formatBytes(MAX_FILE_BYTES)} of a scenario file. Shorten their names.`,
    );
  return {
    format: { name: format.name, label: format.label },
    ...{ as, facts, notes: [...(data.notes ?? []), ...notes] },
    options: [...new Set([...(data.options ?? []), ...offered])],
    weightNames: (data.kind === 'tasks' && as === 'dag' && data.weightNames) || [],
    scenario: parseScenario({ version: 1, name: files[0].name.slice(0, LONGEST_NAME), workload }),
  };
}
