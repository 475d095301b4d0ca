// Every `console` block of the manual is run. Lines after `$ ` are commands; the others are what they print, with
// `...` for any lines. The blocks of one page share a folder.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ENV, scratch } from './support/cli.ts';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map(
    (match) => match[1],
  );

/** Hides what depends on the clock and on who won the race, such as which of the many witnesses was found. */
const settled = (output) =>
  output
    .replace(/"seconds":[\d.e-]+/g, '"seconds":0')
    .replace(/"(engine|confirmedBy)":"[^"]*"/g, '"$1":""')
    .replace(/confirmed by [^)]*/g, 'confirmed by')
    .replace(/"states":\[\[.*?\]\],"loop":\d+/g, 'a lasso')
    .replace(/"states":\[\[.*?\]\],"loop":null/g, 'a finite trace')
    .replace(/(^ {2}\S+ +\d+\.\d+ s {2}.*\n)+/gm, 'members\n')
    .replace(/\d+\.\d+ s\b/g, 'some time')
    .replace(/^ +step\b.*\n(?: {2}.*\n)+? {2}(?:Steps? .*(for ever)|The trace (ends)).*$/gm, 'a table: $1$2')
    .replace(/ +$/gm, '');

function patternOf(expected) {
  const lines = settled(expected).split('\n').slice(0, -1);
  const parts = lines.map((line) =>
    line.trim() === '...' ? '(?:.*\\n)*' : `${line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\n`,
  );
  return new RegExp(`^${parts.join('')}$`);
}

/** A folder with the examples, and with the package installed. */
function workplace() {
  const cwd = scratch();
  for (const folder of ['formulas', 'models'].filter(existsSync))
    cpSync(folder, join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(cwd, 'node_modules/faircycle'));
  symlinkSync(CLI, join(cwd, 'node_modules/.bin/faircycle'));
  const PATH = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), ENV.PATH].join(delimiter);
  return { cwd, env: { ...ENV, PATH }, encoding: 'utf8' };
}

test.each(pages.filter((page) => blocksOf(page, 'console').length > 0))('the commands of %s', (page) => {
  const options = workplace();
  for (const example of blocksOf(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
    const [, command, expected] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(example);
    const { stdout } = spawnSync('bash', ['-c', `exec 2>&1\n${command}`], options);
    expect.soft(settled(stdout), `$ ${command}\n${stdout}`).toMatch(patternOf(expected));
  }
});

test("the library's examples print what their comments say", () => {
  const options = workplace();
  const programs = ['README.md', 'docs/library.md'].flatMap((page) => blocksOf(page, 'js'));
  expect(programs.length).toBeGreaterThan(0);
  for (const input of programs) {
    const expected = [...input.matchAll(/\/\/ → (.*)/g)].map((match) => `${match[1]}\n`).join('');
    expect(spawnSync(process.execPath, ['--input-type=module'], { ...options, input })).toMatchObject({
      stderr: '',
      stdout: expected,
    });
  }
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const prose = readFileSync(page, 'utf8').replace(/```.*?```|`[^`]*`/gs, '');
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
