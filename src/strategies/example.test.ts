import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { rounds, scenarioOf } from '../testing/runs.ts';
import { compile, errorsIn } from '../testing/types.ts';

// Follows "Adding a strategy" in the architecture page, in a copy of the source.

const section = readFileSync('docs/architecture.md', 'utf8').split('## Adding a strategy')[1];
const [newFile, list] = section.match(/src\/strategies\/[\w-]+\.ts/g);
const [source, line] = Array.from(section.matchAll(/```ts\n([^]*?)```/g), ([, code]) => code);
const kind = /kind: '(.*)'/.exec(source)[1];

let copy;

beforeAll(() => {
  copy = mkdtempSync(join(tmpdir(), 'syncscope-'));
  for (const path of ['src', 'package.json', 'tsconfig.json'])
    cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(realpathSync('node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, newFile), source);
  appendFileSync(join(copy, list), line);
});

afterAll(() => rmSync(copy, { recursive: true, force: true }));

test('the page’s strategy compiles', () => {
  expect(line.trim().split('\n')).toHaveLength(1);
  const path = join(copy, newFile);
  expect(errorsIn(compile(path), path)).toEqual([]);
});

test('the command runs it, and a barrier takes a store for each of ⌈log₂ blocks⌉ stages', () => {
  const scenario = scenarioOf(rounds(1, 3), [kind], { costs: { storeNs: 7, blockBarrierNs: 2 } });
  const sweep = ['sweep', '-', '--param', 'gpu.sms', '--values', '1,2,5,8,9', '--json'];
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', ...sweep], {
    cwd: copy,
    input: JSON.stringify(scenario),
  });
  expect(JSON.parse(output).map(({ runs: [{ status, makespanNs }] }) => [status, makespanNs])).toEqual(
    [0, 1, 3, 3, 4].map((stages) => ['ok', 3 * (7 * stages + 2)]),
  );
});
