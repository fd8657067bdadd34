import { ScenarioError } from '../base/errors.ts';

/** Told the share of a file that has been read. */
export type Progress = (share: number) => void;

const LINES_BETWEEN_REPORTS = 65_536;
/** A title and notes may take this many lines above the data. */
export const MOST_TITLE_LINES = 20;

export const faultAt = (line: number, cause: string): ScenarioError =>
  new ScenarioError(`line ${line}`, cause);

export const isComment = (line: string): boolean => /^\s*"?(#|%|\/\/)/.test(line);

/** A spreadsheet saves an empty row as its separators alone. */
export const isBlank = (line: string): boolean => /^[\s,;]*$/.test(line);

/** Empties the lines that come along when a file is pasted from Markdown, so that the others keep their numbers. */
export const withoutCodeFences = (text: string): string =>
  text.includes('```') ? text.replace(/^[ \t]*```[^"\n]*$/gm, '') : text;

/** A cursor over the lines of a decoded text. */
export class Lines {
  /** Of the line last taken, from 1. */
  number = 0;
  private readonly text: string;
  private readonly progress: Progress | undefined;
  private at = 0;

  constructor(text: string, progress?: Progress) {
    this.text = text;
    this.progress = progress;
  }

  next(): string | undefined {
    const { text, at } = this;
    if (at >= text.length) return undefined;
    const end = text.indexOf('\n', at);
    this.at = (end < 0 ? text.length : end) + 1;
    if (++this.number % LINES_BETWEEN_REPORTS === 0) this.progress?.(at / text.length);
    return text.slice(at, this.at - 1);
  }

  /** The next line that is neither blank nor a comment. */
  nextContent(): string | undefined {
    let line = this.next();
    while (line !== undefined && (isBlank(line) || isComment(line))) line = this.next();
    return line;
  }
}
