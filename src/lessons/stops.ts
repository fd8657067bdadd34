import type { NumberField } from '../base/fields.ts';

const MULTIPLES = [0.25, 0.5, 0.75, 1.5, 2, 3, 4];
/** Much more memory than a step uses would not fit its GPU. */
const MOST_FOR_BYTES = 1.5;

/** A slider for a number that is otherwise typed, around the value that a step gives it. */
export function stopsNear({ unit, whole, min, max }: NumberField, value: number): number[] | undefined {
  const multiples = MULTIPLES.filter((times) => unit !== 'bytes' || times <= MOST_FOR_BYTES)
    .map((times) => times * value)
    .map((stop) => (whole ? Math.round(stop) : Number(stop.toPrecision(1))));
  const stops = [...new Set([value, ...multiples])]
    .filter((stop) => stop >= min && stop <= max)
    .sort((a, b) => a - b);
  return stops.length > 1 ? stops : undefined;
}
