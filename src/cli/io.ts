import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { batched } from '../base/batches.ts';
import { messageOf, ScenarioError } from '../base/errors.ts';
import { admitFileSize, readJson } from '../scenario/file.ts';
import { misuse } from './arguments.ts';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file.',
  EISDIR: 'that is a folder, not a file.',
  EACCES: 'permission to read it was denied.',
};

/** `-` is standard input. `admit` is told the size so far, so that reading stops at a limit. */
export async function loadBytes(file: string, admit: (bytes: number) => void): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const part of file === '-' ? process.stdin : createReadStream(file)) {
      admit((size += (part as Buffer).length));
      parts.push(part as Buffer);
    }
  } catch (error) {
    throw new ScenarioError(
      file,
      READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error),
    );
  }
  return Buffer.concat(parts);
}

export async function loadJson(files: string[]): Promise<unknown> {
  if (files.length !== 1) throw misuse('Give one scenario file, or - for standard input.');
  return readJson(await loadBytes(files[0], admitFileSize));
}

export async function print(pieces: Iterable<string>): Promise<void> {
  for (const batch of batched(pieces, 65_536))
    if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
}

/** Names come from a file, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
