import { expect, test } from 'vitest';
import { lint } from '../../../src/index.ts';
import { errorsOf, reading } from './reading.ts';

const requirement = (reqid, ftInfAUExpanded, more = {}) => ({
  reqid,
  project: 'P',
  fulltext: `the text of ${reqid}`,
  semantics: { component_name: 'pump', ftInfAUExpanded, ...more },
});
const json = (value) => JSON.stringify(value, null, 1);

test.each([
  ['(G (FTP | a))', 'G(Z false | a)'],
  ['(G (preBool(FALSE,(a & preBool(TRUE,b))) -> c))', 'G(Y(a & Z b) -> c)'],
  ['preBool(a,b)', '(Z false & a) | Y b'],
  ['(G persisted(3,(a | b)))', 'G(H[0,3](a | b) & O[3,3] true)'],
  ['(occurred(1,4,a) & persists(2,b))', 'O[1,4] a & (G[0,2] b & F[2,2] true)'],
  ['((F[<=5] a) & (G[<3+1] b))', 'F[0,5] a & G[0,3] b'],
  ['(G (<b><i>a</i></b> =&gt; <b><i>FSM</i></b>))', 'G(a -> "FSM")'],
  ['(G (a = (b & c)))', 'G(a <-> (b & c))'],
  ['(G (a != preBool(FALSE,a)))', 'G(a xor Y a)'],
])('%s', async (written, meant) => {
  const { formulas, normal } = await reading('f.json', json([requirement('R', written)]));
  expect(formulas).toEqual([normal(meant)]);
});

test('finite traces take the formula with LAST, and so do exports that have no other', async () => {
  const ftExpanded = '(LAST V a)';
  const finite = await reading('f.json', json([requirement('R', 'G a', { ftExpanded })]), { finite: true });
  expect([finite.formulas, finite.warnings]).toEqual([[finite.normal('wX false R a')], []]);
  const old = await reading('f.json', json([requirement('R', undefined, { ftExpanded })]));
  expect([old.formulas, old.warnings]).toEqual([
    [old.normal('false R a')],
    [expect.stringContaining('R has no ftInf')],
  ]);
});

test("types and constants come from the component's own variables", async () => {
  const variable = (variable_name, dataType, more) => ({
    project: 'P',
    component_name: 'pump',
    variable_name,
    dataType,
    ...more,
  });
  const variables = [
    variable('n', 'unsigned integer'),
    variable('n', 'double', { component_name: 'valve' }),
    variable('top', 'double', { idType: 'Internal', assignment: '2.5' }),
    variable('on', 'boolean', { idType: 'Internal', assignment: 'n > 0' }),
  ];
  const { declarations, warnings } = await reading(
    'f.json',
    json({ requirements: [requirement('R', '(G ((n < top) & on))')], variables }),
  );
  expect(declarations).toEqual({
    n: { kind: 'integer', low: 0n },
    top: { kind: 'constant', value: '2.5' },
    on: { kind: 'boolean' },
  });
  expect(warnings).toEqual([expect.stringContaining('the definition of `on`')]);
});

test('each component is checked by itself, and what has no formula is named', async () => {
  const text = json([
    requirement('A', '(G a)'),
    requirement('A', '(G (! a))', { component_name: 'valve' }),
    { reqid: 'PROSE', fulltext: '"Be safe"', semantics: {} },
    requirement('ODD', '(G $action$)'),
    null,
  ]);
  const result = await lint({ name: 'f.json', text });
  expect(result).toMatchObject({
    verdict: 'consistent',
    requirements: [{ id: 'A', line: 3, component: 'pump', description: 'the text of A' }, { component: 'valve' }],
    skipped: [{ id: 'PROSE' }, { id: 'ODD' }, { id: 'requirement 5' }],
    components: [
      { name: 'pump', witness: {} },
      { name: 'valve', witness: {} },
    ],
  });
  expect((await lint({ name: 'f.json', text }, { component: 'valve' })).requirements).toHaveLength(1);
});

test('other JSON is refused with its cause', async () => {
  expect(await errorsOf('f.json', '{"name": "x"}')).toEqual([expect.stringContaining('not a FRET export')]);
  expect(await errorsOf('f.json', '[{"reqid": "A"\n "x": 1}]')).toEqual(['2:2 this is not valid JSON: comma expected']);
  expect(await errorsOf('f.json', '['.repeat(100_000))).toEqual([': this JSON nests too deeply']);
  expect(await errorsOf('f.json', '[]')).toEqual([': no requirement of this export has a formula']);
});

const upon = (reqid, condition, response) =>
  requirement(
    reqid,
    `((G (((! ${condition}) & (X ${condition})) -> (X (X ${response})))) & (${condition} -> (X ${response})))`,
    {
      regular_condition: condition,
    },
  );

test('only what the author wrote is called irrelevant', async () => {
  const text = json([upon('A', '(on & (v < 30))', '(! on)'), upon('B', '((w > 5) & (w > 3))', 'led')]);
  const { findings } = await lint({ name: 'f.json', text });
  expect(findings).toMatchObject([{ kind: 'irrelevant', requirement: 'B', subformula: 'w > 3' }]);
});

test('a requirement whose condition cannot occur is vacuous', async () => {
  const text = json([requirement('A', '(G (v <= 30))'), upon('B', '(v > 40)', 'alarm')]);
  const { findings } = await lint({ name: 'f.json', text });
  expect(findings).toMatchObject([{ kind: 'vacuous', requirement: 'B', because: ['A'], subformula: 'v > 40' }]);
});
