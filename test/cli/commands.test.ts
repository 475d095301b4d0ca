import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.ts';
import { graver } from '../../src/cli/exit.ts';
import { sat } from '../../src/index.ts';
import { faircycle } from '../support/cli.ts';

test('--json prints what the library returns', async () => {
  const engine = 'nnf/sloppy/tgba/lexp';
  const { status, results } = faircycle(['sat', '--json', '--engine', engine, '-f', 'G F b', '-f', 'G(b -> X !b & a)']);
  const expected = await sat(['G F b', 'G(b -> X !b & a)'], { engines: [engine] });
  expect([status, results]).toEqual([0, [{ ...expected, seconds: expect.any(Number) }]]);
});

test('exit codes have the precedence 70, 2, 1, 3, 0', () => {
  expect([0, 1, 2, 3, 70].sort((a, b) => (graver(a, b) === a ? -1 : 1))).toEqual([70, 2, 1, 3, 0]);
});

test('a bad file keeps its place and does not stop the others', () => {
  const { status, results, stderr } = faircycle(['sat', '--json', 'a', 'b', 'missing', '.', '-'], {
    files: { a: 'G a', b: 'G (' },
    input: 'false',
  });
  expect(status).toBe(2);
  expect(results.map(({ input, verdict }) => [input, verdict])).toEqual([
    ['a', 'sat'],
    ['b', undefined],
    ['missing', undefined],
    ['.', undefined],
    ['-', 'unsat'],
  ]);
  expect(stderr).toMatch(/^b:1:\d+: error.*missing: error: there is no such file.*folder/s);
});

test('--each names each entry, and warnings stay out of the results', () => {
  const run = faircycle(['valid', '--each', '--no-witness', 's.ltl'], { files: { 's.ltl': 'R1: a | !a\na U b U c' } });
  expect(run).toMatchObject({ status: 1, stdout: 's.ltl:1: R1: valid\ns.ltl:2: invalid\n' });
  expect(run.stderr).toMatch(/^s\.ltl:2:\d+: warning/);
});

test.each([
  [['equiv', '--finite', 'true', '1'], 0],
  [['implies', 'help', 'a'], 1],
  [['implies', 'spec.ltl', 'F a'], 0],
  [['implies', 'missing.ltl', 'F a'], 2],
  [['sat', '--formula="a b" & !"a b"'], 1],
  [['sat', '-f', '0', '--jobs', '2', '--jobs', '1'], 1],
])('arguments arrive as they were typed: %j', (args, status) => {
  expect(faircycle(args, { files: { 'spec.ltl': 'G a' } }).status).toBe(status);
});

test.each([
  ['', /Commands:/],
  ['solve', /"solve" is not a command/],
  ['sat', /give a file/],
  ['sat -f', /\bf\b/],
  ['sat -f a --tiemout 3', /tiemout/],
  ['sat -f a --timeout soon', /--timeout must be a number, not "soon"/],
  ['sat -f a --engine fast', /no engine "fast"/],
  ['sat -f a --dialect latin', /spot/],
  ['sat - -', /only once/],
  ['sat G(a)', /put -f before it/],
  ['equiv a', /two formulas/],
  ['eval -f a', /--trace/],
  ['encode -f a --engine paper', /no encoding "paper"/],
  ['gen counter', /size is missing/],
  ['gen counter 3 --seed 1', /--seed does not go/],
  ['gen pattern Z 3', /R2/],
  ['gen random --length 0', /length/],
])('"faircycle %s" is a usage error', (line, message) => {
  const { status, stdout, stderr } = faircycle(line.split(' ').filter(Boolean));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(Object.keys(COMMANDS))('%s has help with examples', (name) => {
  expect(faircycle([name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(`Examples:\n.*\n  faircycle ${name} `),
  });
});

test.each([
  ['formulas/lift.csv', /^[^\n]*a table, not a list of formulas\n.*`lint`.*\n$/],
  ['models/lift.smv', /^[^\n]*an SMV model, not a list of formulas\n.*`check`.*\n$/],
  ['models/counter.al', /^[^\n]*a model, not a list of formulas\n.*`check`.*\n$/],
])('sat says once that %s is for another command', (file, message) => {
  const { status, stderr } = faircycle(['sat', file], { cwd: '.' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('--version', () => {
  expect(faircycle(['--version']).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test('gen pipes into sat --each', () => {
  const input = faircycle(['gen', 'random', '--count', '200', '--seed', '7']).stdout;
  const { results } = faircycle(['sat', '--each', '--json', '-'], { input });
  expect(results.map(({ line }) => line)).toEqual(Array.from({ length: 200 }, (_, i) => i + 1));
  expect(new Set(results.map(({ verdict }) => verdict))).toEqual(new Set(['sat', 'unsat']));
});
