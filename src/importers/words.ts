import { quote } from '../base/format.ts';
import { faultAt, MOST_TITLE_LINES } from './lines.ts';
import type { Lines } from './lines.ts';

// For the formats whose lines are rows of numbers.

export const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** Without quotes or a trailing comment. A comma separates only if one ends the first cell; otherwise it is a decimal mark. */
export function wordsOf(line: string): string[] {
  const end = line.search(/[#%]|\/\//);
  const content = end < 0 ? line : line.slice(0, end);
  if (!/^\s*[^\s,;]+\s*,/.test(content)) return content.match(/[^\s;"]+/g) ?? [];
  return content.match(/(?<=")[^\s",]+,\d[^\s",]*(?=")|[^\s,;"]+/g) ?? [];
}

/** Empty at the end of the file. */
export const nextWords = (lines: Lines): string[] => wordsOf(lines.nextContent() ?? '');

/** The words of the first line that holds no text. Any title above it is passed over. */
export function firstNumbers(lines: Lines): string[] {
  for (let seen = 0; seen < MOST_TITLE_LINES; seen++) {
    const words = nextWords(lines);
    if (!words.some((word) => /\p{L}/u.test(word))) return words;
  }
  return [];
}

export function wholeIn(line: number, cell: string | undefined, meaning: string): number {
  if (cell === undefined) throw faultAt(line, `this line is cut short: ${meaning} is missing.`);
  if (!isWhole(cell)) throw faultAt(line, `${meaning} must be a whole number, not ${quote(cell)}.`);
  return Number(cell);
}
