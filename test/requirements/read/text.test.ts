import { expect, test } from 'vitest';
import { lint } from '../../../src/index.ts';
import { errorsOf, reading } from './reading.ts';

test('comments describe the entries that they touch', async () => {
  const { requirements } = await reading(
    'r.ltl',
    '# Title\n\n# Always\n# on.\nR1: G a\nR2: F b; // Some day\n# R9: G(c)\nR3: c',
  );
  expect(requirements.map(({ description }) => description)).toEqual(['Always on.', 'Some day', undefined]);
});

test('a repeated id is an error, reported with the others', async () => {
  expect(await errorsOf('r.ltl', 'R1: G a\nR1: F b\nR2: a &')).toEqual([
    '2:1 the id `R1` is also used on line 1',
    expect.stringMatching(/^3:/),
  ]);
});

const MODEL = `MODULE cell VAR s : {idle, busy};
MODULE main
DEFINE top := 3; full := n = top;
VAR a : boolean; b : boolean; n : 0..top; c : cell; is-on : array 0..1 of boolean; W : boolean;
ASSIGN init(a) := FALSE;
`;

test.each([
  ['G a -> F b -- a remark', '(G a) -> F b'],
  ['G (a = (b & X a))', 'G(a <-> (b & X a))'],
  ['a xnor b != a', 'a <-> (b xor a)'],
  ['G c.s in {idle, busy}', 'G(c.s = idle | c.s = busy)'],
  ['F [0,2] n + 1 in 1..top', 'F[0,2](n + 1 >= 1 & n + 1 <= top)'],
  ['case a : b; TRUE : full; esac', '(a & b) | (!a & n = top)'],
  ['is-on[1] U W', '"is-on[1]" U "W"'],
])('LTLSPEC %s', async (written, meant) => {
  const { formulas, normal, requirements, warnings } = await reading(
    'm.smv',
    `${MODEL}LTLSPEC NAME p :=\n ${written}\n`,
  );
  expect([formulas, warnings]).toEqual([[normal(meant)], []]);
  expect(requirements).toMatchObject([{ id: 'p', line: 6 }]);
});

test('an SMV file gives its types, and says what it does not interpret', async () => {
  const { declarations, warnings } = await reading(
    'm.smv',
    `${MODEL}SPEC AG a\nLTLSPEC G(n < top | c.s = idle | n / 2 = 1)`,
  );
  expect(declarations).toEqual({
    n: { kind: 'integer', low: 0n, high: 3n },
    top: { kind: 'constant', value: '3' },
    'c.s': { kind: 'enumeration', values: ['idle', 'busy'] },
  });
  expect(warnings).toEqual([expect.stringContaining('only LTLSPECs')]);
  const { uninterpreted } = await lint({ name: 'm.smv', text: `${MODEL}LTLSPEC G(full -> n / 2 = 1)` });
  expect(uninterpreted).toEqual(['n / 2 = 1']);
});

const CELLS = `MODULE cell(go)
VAR s : {idle, busy}; n : 0..7;
DEFINE working := s = busy; half := n / 2 = 1; twice := n + n; started := working & go;
MODULE main
VAR a : cell(TRUE); b : cell(FALSE); u : word[2]; v : word[2]; w : word[2];
DEFINE any := a.working | b.working; x := y; y := x; mask := u & v;
`;

test.each([
  ['G !any & F a.s = busy', 'inconsistent'],
  ['F a.twice = 3', 'inconsistent'],
  ['F a.started & G a.s = idle', 'inconsistent'],
  ['G (a.working & !b.working & a.half & !b.half)', 'consistent'],
  ['G x', 'consistent'],
  ['mask != (v | w) & (v | w) != (u xor w) & mask != (u xor w)', 'consistent'],
])('with its DEFINEs, LTLSPEC %s is %s', async (specification, verdict) => {
  expect(await lint({ name: 'm.smv', text: `${CELLS}LTLSPEC ${specification}` })).toMatchObject({ verdict });
});

test('the inside of a DEFINE is not called irrelevant', async () => {
  const { findings } = await lint({ name: 'm.smv', text: `${CELLS}LTLSPEC G (any & a.s = idle -> X a.n = 1)` });
  expect(findings).toEqual([]);
});

test('a DEFINE that is too long to spell out is not interpreted', async () => {
  const levels = Array.from({ length: 60 }, (_, i) => `d${i + 1} := (d${i} & p) | (!d${i} & q);`).join('\n');
  const text = `MODULE main VAR d0 : boolean; p : boolean; q : boolean; DEFINE ${levels} LTLSPEC G d60`;
  const { verdict, uninterpreted } = await lint({ name: 'm.smv', text });
  expect([verdict, uninterpreted]).toEqual(['consistent', expect.arrayContaining([expect.stringMatching(/^d\d+$/)])]);
});

test('the time limit ends the reading', async () => {
  const text = Array.from({ length: 5000 }, (_, i) => `G(a${i} -> F b${i})`).join('\n');
  const result = await lint(text, { timeout: 1e-6 });
  expect(result).toMatchObject({
    verdict: 'unknown',
    reason: 'timeout',
    requirements: [],
    findings: [{ kind: 'undecided' }],
  });
});

test('every bad LTLSPEC is reported, and modules are kept apart', async () => {
  const errors = await errorsOf('m.smv', `${MODEL}LTLSPEC G (a &);\nLTLSPEC a b\nLTLSPEC AG a`);
  expect(errors.map((error) => error.split(':')[0])).toEqual(['6', '7', '8']);
  const { components } = await reading('-', 'MODULE m VAR a : boolean; LTLSPEC G a\nMODULE main LTLSPEC G !a');
  expect(components.map(({ name }) => name)).toEqual(['m', 'main']);
});
