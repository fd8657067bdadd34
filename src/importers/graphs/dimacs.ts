import { quote } from '../../base/format.ts';
import type { Format } from '../format.ts';
import { faultAt, Lines, MOST_TITLE_LINES } from '../lines.ts';
import { admitGraph, Edges } from './edges.ts';
import { cutShort, numbering, oneTooMany } from './numbered.ts';
import { isWhole, wholeIn, wordsOf } from '../words.ts';

/** The letter that begins an edge's line in each kind of problem. */
const EDGE_LETTERS = new Map([
  ['sp', 'a'],
  ['max', 'a'],
  ['edge', 'e'],
  ['col', 'e'],
]);

/** In lower case, passing over comments. */
function nextWords(lines: Lines): string[] | undefined {
  for (let line = lines.nextContent(); line !== undefined; line = lines.nextContent())
    if (!/^\s*"?c\b/i.test(line)) return wordsOf(line.toLowerCase());
  return undefined;
}

const isArc = ([letter, ...rest]: string[]): boolean =>
  letter === 'a' && rest.length === 3 && rest.every(isWhole);

function problemIn(lines: Lines): string[] | undefined {
  for (let seen = 0; seen < MOST_TITLE_LINES; seen++) {
    const words = nextWords(lines);
    if (!words || isArc(words)) break;
    if (words[0] === 'p' && EDGE_LETTERS.has(words[1])) return words;
  }
  return undefined;
}

export const dimacs: Format = {
  name: 'dimacs',
  label: 'DIMACS graph',

  recognizes(text) {
    const lines = new Lines(text);
    return problemIn(new Lines(text)) !== undefined || [1, 2].every(() => isArc(nextWords(lines) ?? []));
  },

  read(text, _options, progress) {
    const lines = new Lines(text, progress);
    const problem = problemIn(lines);
    if (!problem) throw faultAt(lines.number, 'a line "p sp VERTICES EDGES" must come before the edges.');
    const vertices = wholeIn(lines.number, problem[2], 'the number of vertices');
    const declared = wholeIn(lines.number, problem[3], 'the number of edges');
    admitGraph(lines.number, vertices, declared);

    const letter = EDGE_LETTERS.get(problem[1]);
    const { vertexIn, ...names } = numbering(1, vertices);
    const edges = new Edges();
    let source: number | undefined;
    for (let words = nextWords(lines); words; words = nextWords(lines)) {
      const line = lines.number;
      if (words[0] === 'n') {
        if (words[2] === 's') source = vertexIn(line, words[1]);
        continue;
      }
      if (words[0] !== letter || words.length > 4)
        throw faultAt(line, `${quote(words.join(' '))} is not an edge, which is "${letter} FROM TO WEIGHT".`);
      if (edges.length === declared) throw oneTooMany(line, declared, 'edges');
      if (letter === 'a' && words.length < 4)
        throw faultAt(line, 'this line is cut short: an edge is "a FROM TO WEIGHT".');
      edges.add(line, vertexIn(line, words[1]), vertexIn(line, words[2]), words[3]);
    }
    if (edges.length < declared) throw cutShort(lines.number, edges.length, declared, 'edges');
    return { ...edges.finish(), ...names, isUndirected: letter === 'e', source };
  },
};
