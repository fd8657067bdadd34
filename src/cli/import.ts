import { basename } from 'node:path';
import { admitImportSize } from '../importers/decode.ts';
import type { ImportOptions } from '../importers/format.ts';
import { importFiles } from '../importers/import.ts';
import type { ImportFile } from '../importers/import.ts';
import { TIME_UNITS } from '../importers/units.ts';
import { writeJson } from '../scenario/file.ts';
import { FLAGS, misuse, oneOf, parse } from './arguments.ts';
import { loadBytes, print, printable } from './io.ts';

/** The scenario goes to standard output, and what was read to standard error. */
export async function importCommand(args: string[]): Promise<void> {
  const { values, positionals } = parse({ args, options: FLAGS.import, allowPositionals: true });
  if (positionals.length === 0) throw misuse('Give a file to import, or - for standard input.');
  const { as, unit, header } = values;
  const options: ImportOptions = {
    ...values,
    as: as === undefined ? as : oneOf('as', as, ['bfs', 'dag']),
    unit: unit === undefined ? unit : oneOf('unit', unit, TIME_UNITS),
    header: header === undefined ? header : oneOf('header', header, ['yes', 'no']) === 'yes',
  };
  const files: ImportFile[] = [];
  let earlier = 0;
  for (const path of positionals) {
    const bytes = await loadBytes(path, (size) => admitImportSize(earlier + size));
    earlier += bytes.length;
    files.push({ name: path === '-' ? 'Imported' : basename(path), bytes });
  }
  const { format, facts, notes, scenario } = importFiles(files, options);
  const summary = [`${format.label}.`, ...facts.map(([label, value]) => `${label}: ${value}.`)].join(' ');
  for (const line of [summary, ...notes]) console.error(printable(line));
  await print([writeJson(scenario)]);
}
