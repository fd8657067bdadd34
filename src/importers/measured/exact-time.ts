import { UNITS_NS } from '../units.ts';
import type { TimeUnit } from '../units.ts';

const PS_PER_NS = 1000;
/** Far more than any clock has. */
const MOST_DIGITS = 40;

/**
 * A cell's time in whole picoseconds. A double holds %globaltimer only to 256 ns, so the digits come from
 * the cell, and `value`, its nearest double, only tells where the decimal mark is.
 */
export function picosecondsOf(cell: string, value: number, unit: TimeUnit): bigint {
  const psPerUnit = UNITS_NS[unit] * PS_PER_NS;
  if (Math.abs(value * psPerUnit) < 2 ** 50) return BigInt(Math.round(value * psPerUnit));
  const digits = cell.split(/e/i)[0].replace(/\D/g, '').replace(/^0+/, '').slice(0, MOST_DIGITS);
  const power = Math.round(Math.log10(Math.abs(value)) - Math.log10(Number(digits)) + Math.log10(psPerUnit));
  const scale = 10n ** BigInt(Math.abs(power));
  const size = power >= 0 ? BigInt(digits) * scale : (BigInt(digits) + scale / 2n) / scale;
  return value < 0 ? -size : size;
}

export function nanosecondsOf(picoseconds: bigint): number {
  const perNs = BigInt(PS_PER_NS);
  return picoseconds % perNs === 0n ? Number(picoseconds / perNs) : Number(picoseconds) / PS_PER_NS;
}
