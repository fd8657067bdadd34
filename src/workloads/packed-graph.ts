import { ScenarioError } from '../base/errors.ts';
import { Recent } from '../base/recent.ts';
import { pauseCounter } from '../base/work.ts';
import type { Work } from '../base/work.ts';
import type { Lists } from './task-graph.ts';

// An imported graph is a row of whole numbers. Each is written five bits a letter, lowest first, and a letter
// from the alphabet's second half says that more follow. Links hold this, so it must never change:
//
//   version, undirected (0 or 1), weights (0 for none, else 1 + their decimal places), vertices, edges,
//   for each vertex: its number of edges, and for each, the gap since the last target and any weight,
//   checksum
//
// Targets ascend. An undirected edge is listed at its lower end, and there gaps start from that vertex.

export const MAX_VERTICES = 4_000_000;
export const MAX_EDGES = 16_000_000;
/** Leaves room for the rest of a scenario file. */
export const MAX_PACKED_LENGTH = 64_000_000;
export const MOST_DECIMALS = 22;
export const PACKING_VERSION = 1;
export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
export const RADIX = 32;

/** Each vertex's neighbours, and if the graph has them, the length of the edge to each. */
export interface Adjacency extends Lists {
  lengths?: Float64Array;
}

export const checksumWith = (checksum: number, value: number): number =>
  Math.imul(checksum ^ value ^ (value / 2 ** 32), 0x01000193) >>> 0;

const DIGITS = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));

const damaged = (): ScenarioError =>
  new ScenarioError('workload.graph.data', 'is cut short or damaged. Import the graph’s file again.');

class Reader {
  at = 0;
  checksum = 0;
  private readonly data: string;

  constructor(data: string) {
    this.data = data;
  }

  next(most = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1, digit = RADIX; digit >= RADIX; scale *= RADIX) {
      digit = DIGITS[this.data.charCodeAt(this.at++)] ?? -1;
      value += (digit % RADIX) * scale;
      if (digit < 0 || !(value <= most)) throw damaged();
    }
    this.checksum = checksumWith(this.checksum, value);
    return value;
  }
}

/** Reads only the first few letters. */
export function packedHeader(
  data: string,
  reader = new Reader(data),
): { isUndirected: boolean; weights: number; vertices: number; edges: number } {
  if (data === '')
    throw new ScenarioError(
      'workload.graph.data',
      'no graph has been imported. Drop its file on the page, or use `syncscope import`.',
    );
  const [version, undirected, weights, vertices, edges] = [
    PACKING_VERSION,
    1,
    MOST_DECIMALS + 1,
    MAX_VERTICES,
    MAX_EDGES,
  ].map((most) => reader.next(most));
  if (version !== PACKING_VERSION || vertices < 1 || vertices + edges > data.length) throw damaged();
  return { isUndirected: undirected === 1, weights, vertices, edges };
}

function* forEachArc(data: string, visit: (from: number, to: number, length: number) => void): Work {
  const reader = new Reader(data);
  const { isUndirected, weights, vertices, edges } = packedHeader(data, reader);
  const scale = Number(`1e${weights - 1}`);
  const isPauseDue = pauseCounter();
  let left = edges;
  for (let from = 0; from < vertices; from++) {
    let to = isUndirected ? from : -1;
    for (let degree = reader.next(left); degree > 0; degree--, left--) {
      to += 1 + reader.next(vertices - to - 2);
      const length = weights ? reader.next() / scale : 0;
      visit(from, to, length);
      if (isUndirected) visit(to, from, length);
      if (isPauseDue(1)) yield;
    }
    if (isPauseDue(1)) yield;
  }
  if (left > 0 || reader.checksum !== reader.next() || reader.at !== data.length) throw damaged();
}

function* unpack(data: string): Work<Adjacency> {
  const { vertices, weights } = packedHeader(data);
  const start = new Int32Array(vertices + 1);
  yield* forEachArc(data, (from) => void start[from + 1]++);
  for (let vertex = 0; vertex < vertices; vertex++) start[vertex + 1] += start[vertex];
  const items = new Int32Array(start[vertices]);
  const lengths = weights ? new Float64Array(items.length) : undefined;
  const next = start.slice();
  yield* forEachArc(data, (from, to, length) => {
    if (lengths) lengths[next[from]] = length;
    items[next[from]++] = to;
  });
  return { start, items, lengths };
}

/** A scenario's graph, and that of a pinned run. */
const unpacked = new Recent<Adjacency>(2);

/** Moving a slider does not unpack the graph again. */
export function* unpackGraph(data: string): Work<Adjacency> {
  return unpacked.keep(data, unpacked.find(data) ?? (yield* unpack(data)));
}
