import { formatFigure } from '../base/quantities.ts';
import type { PublishedResult, ResultUnit } from './published-result.ts';
import type { Row } from './score.ts';

// The documentation and the app write a row alike.

function formatValue(unit: ResultUnit, value: number): string {
  if (unit === 'ns') return formatFigure('ns', value);
  return `${formatFigure('count', value)}${unit === 'speedup' ? '×' : ` ${unit}`}`;
}

export const formatPublished = ({ stated, reading, published }: PublishedResult): string =>
  stated ?? formatValue(reading.unit, published);

export const formatSimulated = ({ reading, simulated }: Row): string => formatValue(reading.unit, simulated);

export function formatError({ error, hasRightWinner, stated }: Row): string {
  const percent = Math.round(100 * Math.abs(error));
  const sign = percent === 0 ? '' : error < 0 ? '−' : '+';
  const origin = stated?.includes('–') ? ' from the middle' : '';
  return `${sign}${percent}%${origin}${hasRightWinner === false ? ', wrong winner' : ''}`;
}

export const formatMedian = (error: number): string => `${(100 * error).toFixed(1)}%`;
