import { count, formatNumber, quote } from '../../base/format.ts';
import type { Format, GraphData } from '../format.ts';
import { faultAt } from '../lines.ts';
import { rowsAfter } from '../table.ts';
import type { Row } from '../table.ts';
import { hasColumns, isNumeric, layoutOf, trimmed } from './edge-layout.ts';
import { declaredIn } from './edge-comments.ts';
import type { Layout } from './edge-layout.ts';
import { admitGraph, Edges } from './edges.ts';
import { cutShort } from './numbered.ts';
import { idIn, VertexNames } from './vertex-names.ts';

const JSON_OR_MARKUP = /^\s*(\{\s*["}]|\[\s*[[{"\d]|<[!?]|<(html|svg|graphml|gexf)\b)/i;

/** Why a first row that was read as an edge may be something else. */
function doubtAbout({ line, cells }: Row, { from, to, vertices, nameOf }: GraphData): string | undefined {
  const opening = `Line ${line}, ${quote(cells.join(' '))}, is read as an edge.`;
  const highest = idIn(nameOf(vertices - 1));
  if (
    cells.length === 2 &&
    from.length > 2 &&
    idIn(cells[1]) === from.length - 1 &&
    idIn(cells[0]) >= highest
  )
    return `${opening} If it counts the vertices and edges, use --header yes.`;
  if (from.length === 1 || isNumeric(cells[2])) return undefined;
  const isNeverUsedAgain = (vertex: number): boolean => !from.includes(vertex, 1) && !to.includes(vertex, 1);
  const words = [from[0], to[0]].filter((vertex) => !isNumeric(nameOf(vertex)));
  return words.length > 0 && words.every(isNeverUsedAgain)
    ? `${opening} If it is a header, use --header yes.`
    : undefined;
}

function checkWidth({ line, cells }: Row, { width, separator }: Layout): void {
  if (cells.length <= width) return;
  const advice =
    separator === ' '
      ? 'Put a name that has spaces in quotes.'
      : 'Put a cell that holds the separator in quotes.';
  throw faultAt(
    line,
    `${quote(cells.join(separator))} has ${cells.length} cells, where an edge has ${width}. ${advice}`,
  );
}

export const edgeList: Format = {
  name: 'edge-list',
  label: 'Edge list',
  recognizes: (text) => !JSON_OR_MARKUP.test(text) && hasColumns(text),

  read(text, options, progress) {
    const layout = layoutOf(text, options);
    const { separator, header, weight, direction, notes } = layout;
    const declared = declaredIn(text, layout);
    admitGraph(declared.line, declared.vertices ?? 0, declared.edges ?? 0);

    const [names, edges] = [new VertexNames(), new Edges()];
    const twoWay: number[] = [];
    let first: Row | undefined;
    let [line, loneVertices, widest] = [layout.line, 0, 0];
    for (const row of rowsAfter(text, layout, progress)) {
      line = row.line;
      const [from, to] = [row.cells.at(layout.from), row.cells.at(layout.to)];
      if (from === undefined || to === undefined || (from === '' && to === ''))
        throw faultAt(
          line,
          `this line is cut short: an edge has two vertices, and ${quote(row.cells.join(separator))} does not.`,
        );
      // Files that were joined repeat their header.
      if (from === header?.[layout.from] && to === header[layout.to] && !isNumeric(from)) continue;
      const cells = trimmed(row.cells, separator);
      checkWidth(row, layout);
      widest = Math.max(widest, cells.length);
      if (from === '' || to === '') {
        if (weight !== undefined && cells[weight])
          throw faultAt(
            line,
            `${quote(cells.join(separator))} has a weight but only one vertex. If it is a total, remove it.`,
          );
        names.indexOf(line, from || to);
        loneVertices++;
        continue;
      }
      first ??= row;
      if (direction !== undefined && /^undirected$/i.test(cells[direction] ?? '')) twoWay.push(edges.length);
      edges.add(
        line,
        names.indexOf(line, from),
        names.indexOf(line, to),
        weight === undefined ? '' : cells[weight],
      );
    }
    if (edges.length < (declared.edges ?? 0))
      throw cutShort(line, edges.length, declared.edges ?? 0, 'edges');
    if (!first) throw faultAt(Math.max(1, line), 'the file has no edges.');

    if (edges.length > (declared.edges ?? Infinity))
      notes.push(
        `The file declares ${count(declared.edges ?? 0, 'edge')}, but lists ${formatNumber(edges.length)}.`,
      );
    if (edges.weighted > 0 && edges.weighted < edges.length)
      notes.push(`The weight is taken as 1 for ${count(edges.length - edges.weighted, 'edge')} with none.`);
    if (loneVertices > 0)
      notes.push(`A vertex alone, with no edge, is read from ${count(loneVertices, 'row')}.`);
    const lookalikes = names.lookalikes();
    if (lookalikes)
      notes.push(`Letter case counts: ${lookalikes.map(quote).join(' and ')} are two vertices.`);
    const used = 2 + Number(weight !== undefined) + Number(twoWay.length > 0);
    if (widest > used) notes.push(`Left out: ${count(widest - used, 'other column')}.`);
    if (edges.weighted > 0 && options.as === 'dag')
      notes.push('The edges’ weights are left out, and each task weighs 1.');
    if (
      header &&
      [layout.from, layout.to].some((column) => !isNumeric(header[column]) && names.has(header[column])) &&
      options.header === undefined
    )
      notes.push(
        `Line ${layout.line} is taken as a header, but names a vertex. If it is an edge, use --header no.`,
      );

    const isUndirected = declared.isUndirected || twoWay.length === edges.length;
    if (!isUndirected) edges.addReverses(line, twoWay);
    const columns = edges.finish();
    const graph = {
      ...columns,
      ...names.finish([columns.from, columns.to], declared.vertices),
      isUndirected,
    };
    if (graph.vertices !== (declared.vertices ?? graph.vertices))
      notes.push(
        `The file declares ${count(declared.vertices ?? 0, 'vertex', 'vertices')}, but names ${formatNumber(graph.vertices)}.`,
      );
    const doubt = header || options.header !== undefined ? undefined : doubtAbout(first, graph);
    return { ...graph, notes: doubt ? [...notes, doubt] : notes, options: ['header'] };
  },
};
