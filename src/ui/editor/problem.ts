import type { Text } from '@codemirror/state';
import { fieldIn } from '../../base/errors.ts';
import { pathOfName } from '../../base/paths.ts';
import { nearestNode, treeOf } from './text-changes.ts';

export interface Problem {
  from: number;
  to: number;
  /** Begins with the line. */
  message: string;
}

/** Finds the place that a `ScenarioError` names. */
export function locate(doc: Text, message: string): Problem {
  const field = fieldIn(message);
  const syntax = /^line (\d+), column (\d+)$/.exec(field);
  if (syntax) {
    const line = doc.line(Math.min(Number(syntax[1]), doc.lines));
    const from = Math.min(line.from + Number(syntax[2]) - 1, line.to);
    return { from, to: line.to, message: `L${message.slice(1)}` };
  }
  const root = treeOf(doc.toString());
  const node = root && nearestNode(root, pathOfName(field)).node;
  const from = (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0;
  const line = doc.lineAt(from);
  const to = Math.min(node ? node.offset + node.length : line.to, line.to);
  return { from, to, message: `Line ${line.number}: ${message}` };
}
