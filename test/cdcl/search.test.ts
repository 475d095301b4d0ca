import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import * as instances from '../../bench/cdcl-instances.ts';
import { Solver } from '../../src/cdcl/solver.ts';

function load(cnf, decisions, budget) {
  const solver = new Solver(budget, { decisions });
  for (let i = 0; i < cnf.variables; i++) solver.newVariable();
  for (const clause of cnf.clauses) solver.addClause(clause);
  return solver;
}

const satisfies = (solver, clauses) => clauses.every((clause) => clause.some((literal) => solver.value(literal)));

function meter(limit, expired = () => false) {
  const budget = {
    held: 0,
    expired,
    reserve(bytes) {
      if (budget.held + bytes > limit) return false;
      budget.held += bytes;
      return true;
    },
    release(bytes) {
      budget.held -= bytes;
    },
  };
  return budget;
}

describe.each(['activity', 'queue'])('with %s decisions', (decisions) => {
  test.each([
    ['pigeonhole', instances.pigeonhole(7), 'unsat'],
    ['parity', instances.parity(22, 1), 'unsat'],
    ['multiplier miter', instances.multiplierMiter(6), 'unsat'],
    ['adder miter', instances.adderMiter(12), 'unsat'],
    ['counter one step short', instances.unrolledCounter(41, 40), 'unsat'],
    ['counter', instances.unrolledCounter(60, 64), 'sat'],
    ['circuit', instances.unrolledCircuit(64, 20, 1), 'sat'],
    ['swaps', instances.unrolledSwaps(12, 12, 1), 'sat'],
  ])('decides %s although its budget is always expired', (_, cnf, expected) => {
    const solver = load(
      cnf,
      decisions,
      meter(Infinity, () => true),
    );
    let answer = 'unknown';
    while (answer === 'unknown') answer = solver.solve([]);
    expect(answer).toBe(expected);
    if (answer === 'sat') expect(satisfies(solver, cnf.clauses)).toBe(true);
  });

  test('a long-lived solver, through reductions and simplifications, agrees with fresh ones', () => {
    const random = seedrandom(decisions);
    const answers = { sat: 0, unsat: 0 };
    let conflicts = 0;
    for (let seed = 0; seed < 3; seed++) {
      const cnf = instances.random3Sat(130, seed);
      const later = cnf.clauses.splice(450);
      const some = (length) => Array.from({ length }, () => Math.floor(random() * 260));
      const solver = load(cnf, decisions);
      let assumptions = [];
      for (let call = 0; call < 300; call++) {
        if (call % 10 === 0) {
          cnf.clauses.push(call % 100 === 90 ? some(1) : later.pop());
          solver.addClause(cnf.clauses.at(-1));
        }
        assumptions = [...assumptions.slice(0, call % 5), ...some(3)];
        const constraint = call % 2 ? some(3) : undefined;
        let answer = 'unknown';
        while (answer === 'unknown') answer = solver.solve(assumptions, { constraint, conflicts: 7 });
        answers[answer]++;
        const extra = constraint ? [constraint] : [];
        if (answer === 'sat') {
          expect(satisfies(solver, [...cnf.clauses, ...extra, ...assumptions.map((literal) => [literal])])).toBe(true);
        } else {
          const core = assumptions.filter((literal) => solver.failed(literal)).map((literal) => [literal]);
          const clauses = [...core, ...extra, ...cnf.clauses];
          expect(load({ variables: 130, clauses }, decisions).solve([])).toBe('unsat');
        }
      }
      conflicts += solver.conflicts;
    }
    expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(100);
    expect(conflicts).toBeGreaterThan(10_000);
  });

  test('stops at the conflict limit, and at the end of its time', () => {
    let expired = false;
    const budget = meter(Infinity, () => expired);
    const solver = load(instances.pigeonhole(12), decisions, budget);
    expect(solver.solve([], { conflicts: 25 })).toBe('unknown');
    expect(solver.conflicts).toBe(25);
    expired = true;
    expect(solver.solve([])).toBe('unknown');
    expect(solver.propagations).toBeLessThan(5000);
  });

  test('can stop inside one long chain of implications, and go on with another question', () => {
    const chain = Array.from({ length: 50_000 }, (_, i) => [2 * i + 1, 2 * i + 2]);
    let expired = true;
    const solver = load(
      { variables: 50_001, clauses: chain },
      decisions,
      meter(Infinity, () => expired),
    );
    expect(solver.solve([0])).toBe('unknown');
    expect(solver.propagations).toBeLessThan(20_000);
    expired = false;
    expect(solver.solve([0, 100_001])).toBe('unsat');
    expect([solver.failed(0), solver.failed(100_001)]).toEqual([true, true]);
  });

  test('reads the clock across cheap calls, but seldom', () => {
    let readings = 0;
    const budget = meter(Infinity, () => ++readings < 0);
    const solver = load({ variables: 4, clauses: [] }, decisions, budget);
    for (let call = 0; call < 10_000; call++) solver.solve([call % 2]);
    expect(readings).toBeGreaterThan(5);
    expect(readings).toBeLessThan(100);
  });

  test('does not propagate a shared start of the assumptions again, even after a new clause', () => {
    const chain = Array.from({ length: 99 }, (_, i) => [2 * i + 1, 2 * i + 2]);
    const solver = load({ variables: 103, clauses: chain }, decisions);
    solver.solve([0, 200]);
    const before = solver.propagations;
    solver.addClause([1, 202, 204]);
    expect(solver.solve([0, 201])).toBe('sat');
    expect(solver.propagations - before).toBe(3);
  });

  test('follows preferred phases and priorities', () => {
    const solver = load({ variables: 3, clauses: [[0, 2]] }, decisions);
    const model = (assumptions) => solver.solve(assumptions) === 'sat' && [0, 2, 4].map((l) => solver.value(l));
    expect(model([])).toEqual([false, true, false]);
    solver.preferPhase(4);
    expect(model([])).toEqual([false, true, true]);
    solver.preferPhase(1, true);
    solver.preferPhase(3, true);
    solver.prioritize(2);
    expect(model([5])).toEqual([true, false, false]);
    solver.prioritize(0);
    expect(model([])).toEqual([false, true, false]);
  });

  test('a refusal of memory throws, for good, and all is released', () => {
    const budget = meter(100_000);
    const solver = load(instances.pigeonhole(9), decisions, budget);
    const refusal = expect.objectContaining({ name: 'OutOfMemory' });
    expect(() => solver.solve([])).toThrow(refusal);
    expect(() => solver.solve([])).toThrow(refusal);
    solver.dispose();
    solver.dispose();
    expect(budget.held).toBe(0);
  });

  test('takes more assumptions than variables, a count of literals, and no stranger', () => {
    const solver = new Solver(undefined, { decisions });
    expect(solver.solve([])).toBe('sat');
    expect(solver.solve([], { constraint: [] })).toBe('unsat');
    const a = solver.newVariable();
    expect(solver.solve(new Int32Array(1000).fill(a))).toBe('sat');
    expect(() => solver.addClause([a, 2])).toThrow(RangeError);
    expect(() => solver.solve([a ^ 1, 2])).toThrow(RangeError);
    expect(solver.solve([a ^ 1]) === 'sat' && solver.value(a ^ 1)).toBe(true);
    solver.addClause([a, a ^ 1], 1);
    expect(solver.solve([a ^ 1])).toBe('unsat');
    solver.addClause([]);
    expect(solver.solve([a ^ 1])).toBe('unsat');
    expect(solver.failed(a ^ 1)).toBe(false);
  });
});
