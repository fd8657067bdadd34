import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { BY_HAND, headline } from './app.ts';

const NOT_SOURCE = ['node_modules', 'dist', '.git', 'test-results'];

// Without the settings that `npm test` hands down, which are about this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack'(source) {
    // The git URL tests the build, so this one packs the build at hand.
    cpSync('dist', join(source, 'dist'), { recursive: true });
    sh('npm pkg delete scripts.prepare', source);
    return join(source, sh('npm pack', source).trim().split('\n').at(-1));
  },
  'a git URL'(source) {
    test.skip(spawnSync('git', ['--version']).status !== 0, 'git is not installed');
    sh(
      'git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm test',
      source,
    );
    return `git+${pathToFileURL(source)}`;
  },
};

let folder;
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'syncscope-'))));
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

for (const [name, publish] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command, the typed import and the site all work`, async ({ page }) => {
    test.setTimeout(480_000);
    const [source, user] = [join(folder, 'source'), join(folder, 'user')];
    cpSync('.', source, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative('.', path)) });
    mkdirSync(user);
    writeFileSync(join(user, 'package.json'), '{"type": "module"}');
    sh(`npm install --prefer-offline --no-audit "${publish(source)}"`, user);

    writeFileSync(join(user, 'scenario.json'), JSON.stringify(BY_HAND));
    expect(JSON.parse(sh('npx --no syncscope run scenario.json --json', user)).runs[1].makespanNs).toBe(
      24_130,
    );

    writeFileSync(
      join(user, 'use.ts'),
      `import { simulate } from 'syncscope';
       const ns: number = simulate(${JSON.stringify(BY_HAND)}).runs[0].makespanNs;
       console.log(String(ns));
       // @ts-expect-error LUD has no such field.
       () => simulate({ version: 1, workload: { kind: 'lud', tileWidth: 8 } });`,
    );
    sh(`node "${resolve('node_modules/typescript/bin/tsc')}" use.ts --strict --module nodenext`, user);
    expect(sh('node use.js', user).trim()).toBe('27940');

    const server = spawn(process.execPath, ['node_modules/syncscope/dist/node/cli/main.js', '--port', '0'], {
      cwd: user,
    });
    try {
      const [greeting] = await once(server.stdout, 'data');
      await page.goto(/http:\/\/127\.0\.0\.1\S+/.exec(greeting)[0]);
      await expect(headline(page)).toContainText('sooner than');
    } finally {
      server.kill();
    }
  });
}
