export const UNITS_NS = { ns: 1, us: 1e3, ms: 1e6, s: 1e9 };
export type TimeUnit = keyof typeof UNITS_NS;
export const TIME_UNITS = Object.keys(UNITS_NS) as TimeUnit[];
export const DEFAULT_UNIT = 'us';

const WORDS: Record<TimeUnit, RegExp> = {
  ns: /^(ns|nsecs?|nanoseconds?)$/,
  us: /^([uµμ](s|secs?)|microseconds?)$/,
  ms: /^(ms|msecs?|milliseconds?)$/,
  s: /^(s|secs?|seconds?)$/,
};

/** Of a word in lower case. */
export const unitNamed = (word: string): TimeUnit | undefined =>
  TIME_UNITS.find((unit) => WORDS[unit].test(word));

export const symbolOf = (unit: TimeUnit): string => unit.replace('u', 'µ');
