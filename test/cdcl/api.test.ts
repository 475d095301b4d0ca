import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Solver } from '../../src/cdcl/solver.ts';

const MOST_VARIABLES = 9;
const literal = fc.nat(2 * MOST_VARIABLES - 1);
const literals = (minLength, maxLength) => fc.array(literal, { minLength, maxLength });
const step = fc.oneof(
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('variable') }) },
  { weight: 12, arbitrary: fc.record({ kind: fc.constant('clause'), clause: literals(3, 5) }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('clause'), clause: literals(1, 2) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('phase'), literal, sticky: fc.boolean() }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('prioritize'), literal }) },
  {
    weight: 12,
    arbitrary: fc.record({
      kind: fc.constant('solve'),
      keep: fc.nat(4),
      more: literals(0, 3),
      constraint: fc.option(literals(0, 4), { nil: undefined, freq: 2 }),
      conflicts: fc.option(fc.nat(2), { nil: undefined, freq: 2 }),
    }),
  },
);

const holds = (row, literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1);

function replay(decisions, startingVariables, steps) {
  const solver = new Solver(undefined, { decisions });
  let variables = 0;
  while (variables < startingVariables) variables = solver.newVariable() / 2 + 1;
  let models = Array.from({ length: 2 ** MOST_VARIABLES }, (_, row) => row);
  let assumptions = [];
  const known = (literal) => literal % (2 * variables);

  for (const step of steps) {
    if (step.kind === 'variable' && variables < MOST_VARIABLES) expect(solver.newVariable()).toBe(2 * variables++);
    if (step.kind === 'phase') solver.preferPhase(known(step.literal), step.sticky);
    if (step.kind === 'prioritize') solver.prioritize(known(step.literal));
    if (step.kind === 'clause') {
      const clause = step.clause.map(known);
      solver.addClause(clause);
      models = models.filter((row) => clause.some((literal) => holds(row, literal)));
    }
    if (step.kind !== 'solve') continue;

    assumptions = [...assumptions.slice(0, step.keep), ...step.more.map(known)];
    const constraint = step.constraint?.map(known);
    const allowed = models.filter((row) => constraint?.some((literal) => holds(row, literal)) ?? true);
    const under = (assumed) => allowed.filter((row) => assumed.every((literal) => holds(row, literal)));
    const answer = solver.solve(assumptions, { constraint, conflicts: step.conflicts });
    const all = Array.from({ length: 2 * variables }, (_, literal) => literal);
    const core = all.filter((literal) => solver.failed(literal));
    if (answer === 'sat') {
      const row = all.reduce((sum, l) => (l % 2 === 0 && solver.value(l) ? sum + 2 ** (l / 2) : sum), 0);
      expect(under(assumptions).includes(row) && core.length === 0).toBe(true);
    } else if (answer === 'unsat') {
      expect(under(core).length === 0 && core.every((literal) => assumptions.includes(literal))).toBe(true);
    } else {
      expect(step.conflicts).toBeDefined();
    }
  }
}

describe.each(['activity', 'queue'])('with %s decisions', (decisions) => {
  test('random sequences of calls agree with a truth table', () => {
    const steps = fc.array(step, { maxLength: 120, size: 'max' });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: MOST_VARIABLES }), steps, (variables, sequence) =>
        replay(decisions, variables, sequence),
      ),
      { seed: 1, numRuns: 600 },
    );
  });
});
