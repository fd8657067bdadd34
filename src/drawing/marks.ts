import { positionOf } from './time-window.ts';
import type { TimeWindow } from './time-window.ts';

// In pixels, at the usual size of type.
export const MARK_LABEL_HEIGHT = 12;
const ROOM_FOR_LETTER = 6;

export interface Mark {
  label: string;
  atNs: number;
}

export interface PlacedMark {
  x: number;
  /** Empty if a neighbour's label names this mark too. */
  label: string;
  /** A label goes before its line, unless the plot's edge is in the way. */
  isLabelAfter: boolean;
}

/** Where marks lie across a plot. Those whose labels would collide share one. */
export function marksInView(marks: Mark[], window: TimeWindow, width: number): PlacedMark[] {
  const placed: PlacedMark[] = [];
  let named: PlacedMark | undefined;
  const roomFor = ({ label }: PlacedMark): number => ROOM_FOR_LETTER * (label.length + 1);
  for (const { label, atNs } of marks.toSorted((a, b) => a.atNs - b.atNs)) {
    const mark = { label, x: positionOf(window, atNs) * width, isLabelAfter: false };
    if (mark.x < 0 || mark.x > width + 1e-6) continue;
    if (named && mark.x - roomFor(mark) < named.x + (named.isLabelAfter ? roomFor(named) : 0)) {
      named.label += `, ${label}`;
      mark.label = '';
    } else named = mark;
    named.isLabelAfter = named.x < roomFor(named);
    placed.push(mark);
  }
  return placed;
}
