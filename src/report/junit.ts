// Results as JUnit XML, which CI servers show as tests.
import { type Markup, xml } from './markup.ts';

export interface TestCase {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
  readonly seconds?: number;
  /** Absent when it passed. An `error` is a test that could not be run, and `skipped` suits an undecided one. */
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    /** One line. */
    readonly message: string;
    readonly type?: string;
    readonly details?: string;
  };
  /** Remarks that do not fail it. */
  readonly output?: string;
}

export interface TestSuite {
  readonly name: string;
  readonly seconds?: number;
  readonly cases: readonly TestCase[];
}

export function junitXml(suites: readonly TestSuite[]): string {
  const elements = suites.map(
    (suite) => xml`  <testsuite name="${suite.name}"${totals([suite])}>
${suite.cases.map((testCase) => caseElement(testCase, suite))}  </testsuite>\n`,
  );
  return xml`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="faircycle"${totals(suites)}>
${elements}</testsuites>\n`.toString();
}

const attribute = (name: string, value: string | number | undefined): Markup | false =>
  value !== undefined && xml` ${name}="${value}"`;

function totals(suites: readonly TestSuite[]): Markup {
  const cases = suites.flatMap((suite) => suite.cases);
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const time = suites.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3);
  return xml` tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" time="${time}"`;
}

function caseElement({ name, file, line, seconds, problem, output }: TestCase, suite: TestSuite): Markup {
  const place = [attribute('file', file), attribute('line', line), attribute('time', seconds?.toFixed(3))];
  const children = [
    problem &&
      xml`\n      <${problem.kind} message="${problem.message}"${attribute('type', problem.type)}>${problem.details}</${problem.kind}>`,
    output && xml`\n      <system-out>${output}</system-out>`,
  ];
  const rest = problem || output ? xml`>${children}\n    </testcase>` : xml`/>`;
  return xml`    <testcase name="${name}" classname="${suite.name}"${place}${rest}\n`;
}
