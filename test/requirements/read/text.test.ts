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
  ['case a : b; TRUE : full; esac', '(a & b) | (!a & full)'],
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
  expect(uninterpreted).toEqual(['full', 'n / 2 = 1']);
});

test('every bad LTLSPEC is reported, and modules are kept apart', async () => {
  const errors = await errorsOf('m.smv', `${MODEL}LTLSPEC G (a &);\nLTLSPEC a b\nLTLSPEC AG a`);
  expect(errors.map((error) => error.split(':')[0])).toEqual(['6', '7', '8']);
  const { components } = await reading('-', 'MODULE m VAR a : boolean; LTLSPEC G a\nMODULE main LTLSPEC G !a');
  expect(components.map(({ name }) => name)).toEqual(['m', 'main']);
});
