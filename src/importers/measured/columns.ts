import { quote } from '../../base/format.ts';
import { faultAt, Lines } from '../lines.ts';
import { cellsOf, findHeader, SEPARATORS, titleOf } from '../table.ts';
import type { Header } from '../table.ts';
import type { TimeUnit } from '../units.ts';

/** In one letter case, as in "STARTNS", a unit runs on from its title. */
const timeTitle = (words: string): RegExp =>
  new RegExp(`^(block|t|time)?(${words})(time|timestamp|ts|at)?(in)?([nuµμm]s|cycles?|clocks?|clk|ticks?)?$`);

const TITLES = {
  sm: /^((sm|multiprocessor)(id|idx|index|no|nr|num|number)?|blocksmid|streamingmultiprocessor)$/,
  start: timeTitle('start|started|begin|t0'),
  end: timeTitle('end|ended|stop|finish|finished|t1'),
  duration: timeTitle('duration|dur|elapsed|length'),
  label: /^(label|kernel|kernelname|name)$/,
  task: /^(task|taskname|tag)$/,
  run: /^run$/,
  state: /^state$/,
  activity: /^activity$/,
};

export type TimelineHeader = Header<keyof typeof TITLES>;

export const timelineHeaderOf = (text: string): TimelineHeader | undefined =>
  findHeader(text, TITLES, ['sm', 'start']);

/** For a file with no header, once the user has named its format. */
export function assumedHeader(text: string): TimelineHeader {
  const first = new Lines(text).nextContent() ?? '';
  const separator = SEPARATORS.find((each) => (cellsOf(first, each)?.length ?? 0) >= 3) ?? ',';
  const columns = { sm: { index: 0 }, start: { index: 1 }, end: { index: 2 }, label: { index: 3 } };
  return { line: 0, separator, cells: Object.keys(columns), columns };
}

export function unitOfColumn({ line, cells }: TimelineHeader, index: number): TimeUnit | undefined {
  const { name, unit } = titleOf(cells[index]);
  if (/(cycle|clock|clk|tick)s?$/.test(name))
    throw faultAt(
      line,
      `${quote(cells[index])} counts cycles, and each SM has its own counter. Record %globaltimer in its place.`,
    );
  return unit ?? (/[nuµμm]s$/.exec(name)?.[0].replace(/[µμ]/, 'u') as TimeUnit | undefined);
}
