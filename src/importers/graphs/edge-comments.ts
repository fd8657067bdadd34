import { isBlank, isComment, Lines } from '../lines.ts';
import type { Layout } from './edge-layout.ts';

/** What the comments above the edges declare, as SNAP and KONECT write them. */
interface Declared {
  isUndirected: boolean;
  vertices?: number;
  edges?: number;
  line: number;
}

export function declaredIn(text: string, { line: above, counts }: Layout): Declared {
  const declared: Declared = { isUndirected: false, line: above, ...counts };
  const lines = new Lines(text);
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (!isComment(line) && !isBlank(line) && lines.number > above) break;
    if (!isComment(line)) continue;
    declared.isUndirected ||= /^\W*(undirected|sym)\b/i.test(line);
    for (const [, noun, digits] of line.matchAll(/\b(nodes|vertices|edges)\s*:[\s;,]*(\d+(?:,\d{3})*)/gi)) {
      declared[noun.toLowerCase() === 'edges' ? 'edges' : 'vertices'] = Number(digits.replaceAll(',', ''));
      declared.line = lines.number;
    }
  }
  return declared;
}
