import { ScenarioError } from '../../base/errors.ts';
import { quote } from '../../base/format.ts';
import { faultAt } from '../lines.ts';
import { numbersIn } from '../numbers.ts';
import { titleOf } from '../table.ts';
import { UNITS_NS } from '../units.ts';
import type { TimeUnit } from '../units.ts';

const MOST_NAMES_TO_LIST = 12;

/** A cell such as "2.5 ms", in its two parts. */
function splitUnit(cell: string): { amount: string; unit?: TimeUnit } {
  const word = /(?<=[\d\s])\p{L}+$/u.exec(cell);
  const unit = word && titleOf(`time ${word[0]}`).unit;
  return word && unit ? { amount: cell.slice(0, word.index).trim(), unit } : { amount: cell };
}

export const looksLikeWeight = (cell: string): boolean =>
  /^[+-]?[.,]?\d[\d.,'’\s]*(e[+-]?\d+)?$/i.test(splitUnit(cell).amount);

/** An empty cell gives no weight. A cell may carry its own unit, where all do or a title gives one for the rest. */
export function weightsIn(
  cells: string[],
  lineOf: (index: number) => number,
  titleUnit?: TimeUnit,
): { weights: (number | undefined)[]; unit?: TimeUnit } {
  const parts = cells.map(splitUnit);
  const common = titleUnit ?? parts.find(({ unit }) => unit)?.unit;
  const amounts = numbersIn(
    parts.map(({ amount }) => amount),
    lineOf,
  );
  const weights = amounts.map((amount, index) => {
    const { unit } = parts[index];
    if (Number.isNaN(amount)) return undefined;
    if (common && !titleUnit && !unit && amount !== 0)
      throw faultAt(lineOf(index), `${quote(cells[index])} has no unit, but other weights have one.`);
    return common && unit ? amount * (UNITS_NS[unit] / UNITS_NS[common]) : amount;
  });
  return { weights, unit: common };
}

export function noSuchWeight(wanted: string, noun: string, names: string[]): ScenarioError {
  const listed = names.slice(0, MOST_NAMES_TO_LIST).map(quote).join(', ');
  const choice = listed ? `Choose one of ${listed}.` : 'None holds numbers.';
  return new ScenarioError('weight', `there is no ${noun} named ${quote(wanted)}. ${choice}`);
}
