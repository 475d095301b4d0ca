import { expect, test } from 'vitest';
import { csvRow, timelineCsv } from '../../src/report/csv.ts';
import { junitXml } from '../../src/report/junit.ts';
import { html } from '../../src/report/markup.ts';
import { timelineOfStates } from '../../src/report/timeline.ts';
import { timingDiagram } from '../../src/report/timing-diagram.ts';
import { timelineVcd } from '../../src/report/vcd.ts';

const states = [
  { on: false, speed: -1.5, mode: 'idle' },
  { on: true, speed: -1.5, mode: 'run $end' },
  { on: true, speed: 20, mode: 'run $end' },
];
const timeline = timelineOfStates(states, 1);

test('templates escape everything but templates', () => {
  const inner = html`<b title="${'"\''}">${'<script>&\0'}</b>`;
  expect(`${html`<p>${[inner, false, undefined, 0]}</p>`}`).toBe(
    '<p><b title="&quot;&#39;">&lt;script&gt;&amp;&lt;U+0000&gt;</b>0</p>',
  );
});

test('CSV cells cannot become formulas', () => {
  expect(csvRow(['=cmd', '+a', '@a', '-a', ' =a', "'=a", -2, '-2', 'a;=b', 'say "x"', null])).toBe(
    `'=cmd,'+a,'@a,'-a,' =a,''=a,-2,-2,"a;=b","say ""x""",\n`,
  );
});

test('a timeline as CSV', () => {
  expect([...timelineCsv(timeline)].join('')).toBe(
    'step,on,speed,mode,loop\n0,0,-1.5,idle,0\n1,1,-1.5,run $end,1\n2,1,20,run $end,0\n',
  );
});

test('a timeline as VCD has only the changes', () => {
  const [head, body] = [...timelineVcd(timeline)].join('').split('$enddefinitions $end\n');
  expect(head).toContain("$var wire 1 % on $end\n$var real 64 & speed $end\n$var string 1 ' mode $end\n");
  expect(body).toBe("#0\n$dumpvars\n0%\nr-1.5 &\nsidle '\n0(\n$end\n#1\n1%\nsrun_end '\n1(\n#2\nr20 &\n#3\n");
});

test('the diagram of a long and wide trace stays small, and says what it leaves out', () => {
  const signals = Array.from({ length: 400 }, (_, bit) => ({
    name: `b${bit}`,
    kind: 'boolean',
    at: (step) => bit < 14 && ((step >> bit) & 1) === 1,
  }));
  const diagram = `${timingDiagram({ length: 1 << 14, loop: 0, signals })}`;
  expect(diagram.length).toBeLessThan(60_000);
  expect(diagram).toContain('leave out 16,304 steps');
  expect(diagram).toContain('386 signals with one value');
});

test('JUnit counts each outcome', () => {
  const cases = [
    { name: 'a' },
    ...['failure', 'skipped'].map((kind) => ({ name: kind, problem: { kind, message: '<' } })),
  ];
  const text = junitXml([{ name: 's', cases }]);
  expect(text).toContain('<testsuite name="s" tests="3" failures="1" errors="0" skipped="1"');
  expect(text).toContain('<failure message="&lt;"></failure>');
});
