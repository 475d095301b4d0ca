import { describe, expect, test } from 'vitest';
import { workbook } from '../../support/workbook.ts';
import { errorsOf, reading } from './reading.ts';

const CLEAN = 'ID,Description,Formula\nR1,"Café, open","F[0,2] a"\nR2,Never,G !b\n';
const ENTRIES = ['R1: F[0,2] a', 'R2: G !b'];
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('CSV', () => {
  test.each([
    ['as it is', 'r.csv', CLEAN],
    ['with a mark and CRLF', 'r.csv', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['as Unicode text', 'r.txt', utf16('ID\tDescription\tFormula\r\nR1\tCafé, open\tF[0,2] a\r\nR2\tNever\tG !b\r\n')],
    ['from standard input', '-', CLEAN],
    [
      'with a title and empty rows',
      'r.csv',
      'LTL formulas;;\n;;\nid;description;FORMULA\nR1;Café, open;F[0,2] a\n;;\nR2;Never;G !b',
    ],
    [
      'with other headings',
      'r.csv',
      'Parent ID,LTL property,Formula notes,Req. ID,Text\nP,"F[0,2] a",x,R1,"Café, open"\nP,G !b,y,R2,Never',
    ],
    [
      'with a section and a repeated header',
      'r.csv',
      CLEAN.replace('R2', '2 Safety rules,,\nID,Description,Formula\nR2'),
    ],
    ['with a line break in a cell', 'r.csv', CLEAN.replace('G !b', '"G\n!b"')],
  ])('%s', async (_, name, text) => {
    const { entries, requirements, warnings } = await reading(name, text);
    expect([entries, requirements[0].description, warnings]).toEqual([ENTRIES, 'Café, open', []]);
  });

  test('a legacy code page is a guess, and a warning says so', async () => {
    const { requirements, warnings } = await reading('R.CSV', Buffer.from(CLEAN, 'latin1'));
    expect([requirements[0].description, warnings]).toEqual(['Café, open', [expect.stringContaining('Windows-1252')]]);
  });

  test('one column has no separator', async () => {
    expect((await reading('r.csv', 'LTL\nF[0,2] a\nG[1,3] b\n')).entries).toEqual([
      'line 2: F[0,2] a',
      'line 3: G[1,3] b',
    ]);
  });

  test('an ambiguous or missing column is named, and an option settles it', async () => {
    const text = 'ID,LTL (old),LTL (new)\nR1,G a,G b\n';
    expect(await errorsOf('r.csv', text)).toEqual([expect.stringMatching(/B \(`LTL \(old\)`\), C \(`LTL \(new\)`\)/)]);
    for (const formulaColumn of ['ltl (NEW)', 'C', '3'])
      expect((await reading('r.csv', text, { formulaColumn })).entries).toEqual(['R1: G b']);
    expect(await errorsOf('r.csv', text, { formulaColumn: 'Spec' })).toEqual(['1: there is no column `Spec`']);
    expect(await errorsOf('r.csv', 'R1,G a\n')).toEqual([expect.stringContaining('no column has a heading')]);
    const bare = await reading('r.csv', 'R1,G a\nR2,F b\n', { idColumn: 'A', formulaColumn: 'B' });
    expect([bare.entries, bare.warnings]).toEqual([['R1: G a', 'R2: F b'], [expect.stringContaining('no header')]]);
  });

  test('all faults come in one run, by row and column', async () => {
    expect(await errorsOf('r.csv', 'ID,Formula\nR1,G(a\nR2,F[0,2] b\nR3,a &\nR3,a\n')).toEqual([
      expect.stringMatching(/^2:2 R1, column B: .*never closed/),
      '3: R2: this row has more cells than the header',
      expect.stringMatching(/^4:2 R3, column B: /),
      '5: the id `R3` is also used on line 4',
    ]);
  });

  test('a row without a formula is named', async () => {
    const { entries, skipped, warnings } = await reading(
      'r.csv',
      'ID,Formula\nR1,G a\nR2,\nR3,TBD\nR4,#NAME?\nR5,-- later\n',
    );
    expect([entries, skipped.map(({ id }) => id), warnings.length]).toEqual([['R1: G a'], ['R2', 'R3', 'R4', 'R5'], 4]);
  });
});

describe('xlsx', () => {
  const rows = [
    ['ID', 'Formula'],
    ['R1', 'F[0,2] a'],
    ['R2', 'G !b'],
  ];

  test('a sheet that holds a chart is passed over', async () => {
    expect((await reading('r.xlsx', workbook({ Chart: null, Pump: rows }))).entries).toEqual(ENTRIES);
  });

  test('the 0 of a cell that was never computed is not taken for false', async () => {
    const { entries, skipped } = await reading('r.xlsx', workbook({ Pump: [...rows, ['R3', 0]] }));
    expect([entries, skipped.map(({ id }) => id)]).toEqual([ENTRIES, ['R3']]);
  });

  test('the sheet with the formulas is found behind a cover', async () => {
    const book = workbook({ Cover: [['LTL requirements'], ['Draft']], Empty: [], Pump: [['Pump'], [], ...rows] }, [
      'A1:B1',
    ]);
    const { entries, requirements } = await reading('r.xlsx', book);
    expect([entries, requirements.map(({ line }) => line)]).toEqual([ENTRIES, [4, 5]]);
  });

  test('rich text, numbers, computed cells, errors and merged headings', async () => {
    const sheet = [
      ['ID', 'Statement', null],
      [null, 'English', 'LTL'],
      [1, 'a', ['G(a ', '-> ', 'b)']],
      [1.1 + 0.1, 'b', { computed: 'F a' }],
      [3, 'c', true],
      [4, 'd', { error: '#REF!' }],
    ];
    const { entries, skipped } = await reading('r.xlsx', workbook({ S: sheet }, ['A1:A2', 'B1:C1']));
    expect([entries, skipped.map(({ id }) => id)]).toEqual([['1: G(a -> b)', '1.2: F a', '3: true'], ['4']]);
  });

  test('several sheets of formulas need a choice', async () => {
    const book = workbook({ Old: rows, New: [rows[0], ['R3', 'G c']], Bad: [rows[0], ['R4', 'G(']] });
    expect(await errorsOf('r.xlsx', book)).toEqual([expect.stringContaining('`Old`, `New`, `Bad`')]);
    expect((await reading('r.xlsx', book, { sheets: ['old', 'New'] })).entries).toEqual([...ENTRIES, 'R3: G c']);
    expect(await errorsOf('r.xlsx', book, { sheets: ['Bad'] })).toEqual([
      expect.stringMatching(/^2:2 R4, cell Bad!B2: /),
    ]);
  });

  test('what is no workbook is named', async () => {
    expect(await errorsOf('r.xlsx', workbook({ S: rows }).subarray(0, 300))).toEqual([
      expect.stringContaining('damaged'),
    ]);
    expect(await errorsOf('r.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toEqual([
      expect.stringContaining('old Office'),
    ]);
  });
});
