import { count } from '../../base/format.ts';
import { randomAt } from '../../base/random.ts';
import type { Format } from '../format.ts';
import { faultAt, isBlank, isComment, Lines } from '../lines.ts';
import { admitGraph, Edges } from './edges.ts';
import { cutShort, numbering, oneTooMany } from './numbered.ts';
import { firstNumbers, isWhole, wholeIn, wordsOf } from '../words.ts';

const ROWS_SAMPLED = 500;
const MOSTLY = 0.8;

interface Header {
  vertices: number;
  edges: number;
  /** How many numbers on a line are the vertex's own size and weights. */
  own: number;
  /** How many numbers each neighbour takes. */
  stride: number;
}

function headerIn(lines: Lines): Header | undefined {
  const words = firstNumbers(lines);
  const [vertices, edges, flags = '0', constraints = '1'] = words;
  if (words.length < 2 || words.length > 4 || !words.every(isWhole) || !/^[01]{1,3}$/.test(flags))
    return undefined;
  const [hasSize, hasWeights, hasLengths] = [...flags.padStart(3, '0')].map(Number);
  return {
    vertices: Number(vertices),
    edges: Number(edges),
    own: hasSize + hasWeights * Math.max(1, Number(constraints)),
    stride: 1 + hasLengths,
  };
}

/** An empty line is a vertex with no neighbours, unless the other lines leave no room for one. */
function* vertexRows(text: string, lines: Lines, { vertices, own }: Header): Generator<string[]> {
  let skipsBlanks = own > 0 ? true : undefined;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (isComment(line)) continue;
    if (!isBlank(line)) yield wordsOf(line);
    else if (!(skipsBlanks ??= hasFilledRows(text, vertices))) yield [];
  }
}

function hasFilledRows(text: string, rows: number): boolean {
  const lines = new Lines(text);
  firstNumbers(lines);
  let found = 0;
  while (found < rows && lines.nextContent() !== undefined) found++;
  return found === rows;
}

/** Whether these could be a METIS file's first rows: in range, with no loop, and with each edge at both ends. */
function areAdjacencyLists(rows: string[][], { vertices, own, stride }: Header): boolean {
  const filled = rows.filter((row) => row.length > 0);
  const complete = filled.length > 1 ? filled.slice(0, -1) : filled;
  if (complete.some((row) => row.length < own || (row.length - own) % stride !== 0)) return false;
  const lists = rows.map(
    (row) =>
      new Set(
        row
          .slice(own)
          .filter((_, nth) => nth % stride === 0)
          .map(Number),
      ),
  );
  return lists.every((list, index) => {
    const isMutual = (other: number): boolean =>
      other >= 1 && other <= vertices && other !== index + 1 && (lists[other - 1]?.has(index + 1) ?? true);
    return (index < vertices || list.size === 0) && [...list].every(isMutual);
  });
}

/** Whether faulty rows are still far more like METIS than like an edge list. */
function isRagged(filled: string[][], { vertices }: Header, tableRows: number): boolean {
  // The last row may be cut off, in either format.
  const widths = new Set(filled.slice(0, -1).map((row) => row.length));
  const hasOddWidths = widths.size > 1 && [...widths].some((width) => width === 1 || width > 3);
  const isNumbers = filled.filter((row) => row.every(isWhole)).length > MOSTLY * filled.length;
  return hasOddWidths && isNumbers && tableRows <= MOSTLY * filled.length && filled.length < 2 * vertices;
}

/** For rows of one width: whether they hold the declared edges, or would if there were a row for every vertex. */
function countsAgree(rows: string[][], { vertices, edges, own, stride }: Header): boolean {
  const filled = rows.filter((row) => row.length > 0);
  const degree = (filled[0].length - own) / stride;
  const isClosed = rows.length >= vertices || filled.flat().every((cell) => Number(cell) <= rows.length);
  return filled.length > 1 && degree * (isClosed ? filled.length : vertices) === 2 * edges;
}

function isMetis(text: string): boolean {
  const lines = new Lines(text);
  const header = headerIn(lines);
  if (!header || header.edges === 0) return false;
  const rows: string[][] = [];
  for (const row of vertexRows(text, lines, header)) if (rows.push(row) === ROWS_SAMPLED) break;
  const filled = rows.filter((row) => row.length > 0);
  if (filled.length === 0 || !filled[0].every(isWhole)) return false;

  const firstWidth = firstNumbers(new Lines(text)).length;
  const tableRows = filled.filter((row) => row.length === firstWidth).length;
  if (!areAdjacencyLists(rows, header)) return isRagged(filled, header, tableRows);
  // Rows as wide as the first line make an edge list, unless the counts bear METIS out.
  return tableRows < filled.length || countsAgree(rows, header);
}

/** Marks that cancel out at a vertex only if it lists just those that list it. */
const markOf = (vertex: number): number => (randomAt(0, vertex, 0) * 2 ** 31) | 1;

export const metis: Format = {
  name: 'metis',
  label: 'METIS graph',
  recognizes: (text, options) => options.header === undefined && isMetis(text),

  read(text, _options, progress) {
    const lines = new Lines(text, progress);
    const header = headerIn(lines);
    if (!header) throw faultAt(lines.number, 'a METIS graph begins with "VERTICES EDGES [FMT [NCON]]".');
    const { vertices, own, stride } = header;
    const headerLine = lines.number;
    admitGraph(headerLine, vertices, header.edges);

    const { vertexIn, ...names } = numbering(1, vertices);
    const edges = new Edges();
    const rowLines: number[] = [];
    let [ends, loops, isTable] = [0, 0, true];
    const balance = new Int32Array(Math.min(vertices, text.length));
    for (const row of vertexRows(text, lines, header)) {
      const [line, vertex] = [lines.number, rowLines.length];
      if (vertex === vertices && row.length === 0) continue;
      if (vertex === vertices) throw oneTooMany(line, vertices, 'vertices');
      if (row.length < own || (row.length - own) % stride !== 0)
        throw faultAt(line, 'this line is cut short: a weight that the first line declares is missing.');
      rowLines.push(line);
      isTable &&= row.length === 0 || row.length === 2;
      for (let at = 0; at < own; at++) wholeIn(line, row[at], 'a vertex’s weight');
      for (let at = own; at < row.length; at += stride, ends++) {
        const other = vertexIn(line, row[at]);
        if (other === vertex) loops++;
        if (other >= vertex) edges.add(line, vertex, other, stride > 1 ? row[at + 1] : '');
        balance[vertex] += markOf(other);
        if (other < balance.length) balance[other] -= markOf(vertex);
      }
    }

    // Editors drop the empty lines at the end of a file. No edge is lost with them.
    const missing = vertices - rowLines.length;
    const hasAllEdges = [ends, ends + loops, ends - loops].includes(2 * header.edges);
    if (missing > 0 && (own > 0 || !hasAllEdges || missing > rowLines.length))
      throw cutShort(lines.number, rowLines.length, vertices, 'vertices');
    if (!hasAllEdges)
      throw ends < 2 * header.edges
        ? cutShort(lines.number, Math.floor(ends / 2), header.edges, 'edges')
        : oneTooMany(headerLine, header.edges, 'edges');
    const lopsided = balance.findIndex((sum) => sum !== 0);
    if (lopsided >= 0)
      throw faultAt(
        rowLines[lopsided] ?? lines.number,
        `vertex ${lopsided + 1} does not list the same vertices as list it. METIS has each edge at both ends.`,
      );

    const notes: string[] = [];
    if (own > 0) notes.push('The vertices’ sizes and weights are left out.');
    if (missing > 0)
      notes.push(`The last ${count(missing, 'vertex', 'vertices')} had no line, and so no edges.`);
    if (isTable && own === 0 && stride === 1)
      notes.push(
        'With two numbers a line, this could also be an edge list. If it is, use --format edge-list.',
      );
    return { ...edges.finish(), ...names, isUndirected: true, notes, options: isTable ? ['format'] : [] };
  },
};
