// The tables behind docs/paper.md, from the problems.csv of a campaign that paper.mjs has run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ENCODING_NAMES } from '../dist/index.mjs';

/** Times closer than this factor are a tie. */
const TIE = 1.2;
/** The choices that make an encoding. Each is judged where the other is possible too, so BNF stays out of most. */
const CHOICES = [
  [
    ['BNF', /^bnf/],
    ['NNF', /^nnf/],
  ],
  [
    ['GBA', /^nnf.*\/gba/],
    ['TGBA', /tgba/],
  ],
  [
    ['fussy', /^nnf\/fussy/],
    ['sloppy', /sloppy/],
  ],
  ['default', 'naive', 'lexp', 'lexm', 'mcs-max', 'mcs-min'].map((order) => [order, new RegExp(`/${order}$`)]),
];

const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |\n`).join('');
const sum = (values) => values.reduce((a, b) => a + b, 0);
const matching = (pattern) => ENCODING_NAMES.filter((name) => pattern.test(name));

export function findings(folder) {
  const { timeout } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')).options;
  const problems = parse(readFileSync(join(folder, 'problems.csv')), { columns: true, bom: true });
  const timeOf = (problem, names) => Math.min(...names.map((name) => Number(problem[name]) || Infinity));
  const solved = (some, names) => some.filter((problem) => timeOf(problem, names) < Infinity);
  const par2 = (some, names) => sum(some.map((problem) => Math.min(timeOf(problem, names), 2 * timeout)));
  const random = problems.filter(({ family }) => family.startsWith('random'));
  const counters = problems.filter(({ family }) => family.startsWith('counter'));
  const patterns = problems.filter(({ family }) => !/^(random|counter)/.test(family));

  const ranked = ENCODING_NAMES.map((name) => ({ name, par2: par2(problems, [name]) })).sort((a, b) => a.par2 - b.par2);
  const figures = (names) => [
    ...[random, counters, patterns].map((some) => solved(some, names).length),
    par2(problems, names).toFixed(1),
  ];
  const ranking = table(
    [
      'Encoding',
      `Random, of ${random.length}`,
      `Counters, of ${counters.length}`,
      `Patterns, of ${patterns.length}`,
      'PAR-2 (s)',
      'Wins',
    ],
    [
      ...ranked.map(({ name }) => [name, ...figures([name]), problems.filter(({ best }) => best === name).length]),
      ['Best on each problem', ...figures(ENCODING_NAMES), ''],
    ],
  );

  /** Who gets furthest in a family, and at the last size all that are as fast as the fastest. */
  const leaders = (some, groups) => {
    const last = solved(
      some,
      groups.flatMap(([, names]) => names),
    ).at(-1);
    const least = last && Math.min(...groups.map(([, names]) => timeOf(last, names)));
    return last ? groups.filter(([, names]) => timeOf(last, names) <= TIE * least).map(([label]) => label) : [];
  };
  const choices = CHOICES.map((groups) => groups.map(([label, pattern]) => [label, matching(pattern)]));
  const scalable = [...counters, ...patterns];
  const families = table(
    [
      'Family',
      'Largest size',
      'With bnf/fussy/gba/default',
      'Fastest there',
      'Normal form',
      'Automaton',
      'Transitions',
      'Order',
    ],
    [...new Set(scalable.map(({ family }) => family))].map((family) => {
      const some = scalable.filter((problem) => problem.family === family);
      const [last, classic] = [ENCODING_NAMES, ['bnf/fussy/gba/default']].map((names) => solved(some, names).at(-1));
      return [
        family,
        last?.size ?? '',
        classic?.size ?? '',
        last?.best ?? '',
        ...choices.map((groups) => leaders(some, groups).join(', ')),
      ];
    }),
  );
  const onRandom = table(
    ['Choice', 'Random formulas on which it is clearly fastest', 'Ties'],
    choices.map((groups) => {
      const winners = random.map((problem) => leaders([problem], groups));
      const counts = groups.map(
        ([label]) => `${label} ${winners.filter((all) => all.length === 1 && all[0] === label).length}`,
      );
      return [
        groups.length === 2 ? groups.map(([label]) => label).join(' or ') : 'Order',
        counts.join(', '),
        winners.filter((all) => all.length > 1).length,
      ];
    }),
  );

  const team = [];
  const rows = [];
  while (team.length < 8) {
    const costs = ENCODING_NAMES.filter((name) => !team.includes(name)).map((name) => [
      name,
      par2(problems, [...team, name]),
    ]);
    team.push(costs.sort((a, b) => a[1] - b[1])[0][0]);
    rows.push([team.length, team.at(-1), solved(problems, team).length, par2(problems, team).toFixed(1)]);
  }
  const portfolio = table(['Members', 'Adding', `Solved, of ${problems.length}`, 'PAR-2 (s)'], rows);

  const sections = {
    Encodings: ranking,
    'Counters and patterns': families,
    'Random formulas': onRandom,
    'A portfolio, chosen greedily': portfolio,
  };
  return Object.entries(sections)
    .map(([title, text]) => `## ${title}\n\n${text}`)
    .join('\n');
}
